package dev.warpfit.devicetests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import dev.warpfit.DeviceFloats;
import dev.warpfit.DeviceInts;
import dev.warpfit.DeviceLongs;
import dev.warpfit.Gpu;
import dev.warpfit.GpuStream;
import dev.warpfit.Kernel;
import dev.warpfit.Refinement;
import dev.warpfit.WarpfitException;
import dev.warpfit.program.Candidate;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every device does alike: the emulator, the stand-in driver and a physical GPU. */
abstract class DeviceContract {
  Gpu gpu;

  abstract Gpu open();

  @BeforeEach
  void openGpu() {
    gpu = open();
  }

  @AfterEach
  void closeGpu() {
    if (gpu != null) {
      gpu.close();
    }
  }

  @Test
  void arraysOfEveryTypeComeBackUnchanged() {
    assertThat(gpu.upload(new byte[] {1, -2, 3}).download()).containsExactly(1, -2, 3);
    assertThat(gpu.upload(new short[] {1, -300}).download())
        .containsExactly((short) 1, (short) -300);
    assertThat(gpu.upload(new int[] {Integer.MIN_VALUE, 7}).download())
        .containsExactly(Integer.MIN_VALUE, 7);
    assertThat(gpu.upload(new long[] {1L << 60, -1}).download()).containsExactly(1L << 60, -1);
    assertThat(gpu.upload(new float[] {0.1f}).download()).containsExactly(0.1f);
    assertThat(gpu.upload(new double[] {Math.PI}).download()).containsExactly(Math.PI);
    assertThat(gpu.upload(new double[0]).download()).isEmpty();
  }

  @Test
  void anArrayOfSeveralTransfersIsCopiedWhole() {
    long[] values = new Random(1).longs(1_200_003).toArray();
    DeviceLongs copy = gpu.longs(values.length);
    copy.copyFrom(gpu.upload(values));
    assertThat(copy.download()).isEqualTo(values);
  }

  @Test
  void newArraysHoldZeros() {
    assertThat(gpu.ints(1000).download()).containsOnly(0);
  }

  @Test
  void aSliceWritesThroughToItsArrayAndNoFurther() {
    DeviceInts array = gpu.upload(new int[] {1, 2, 3, 4, 5, 6});
    array.slice(1, 4).slice(1, 1).zero();
    array.slice(4, 2).copyFrom(array.slice(0, 2));
    array.slice(0, 1).upload(new int[] {9});
    assertThat(array.download()).containsExactly(9, 2, 0, 4, 1, 2);
  }

  @Test
  void everyShapeCoversARaggedSize() {
    Kernel scale = gpu.load(Scale.program());
    DeviceFloats in = gpu.upload(Scale.ramp(1031, 1));
    for (Candidate candidate : scale.program().candidates()) {
      DeviceFloats out = gpu.floats(1031);
      scale.withBlock(candidate.block()).launch(in, out, 3f, 1031);
      assertThat(out.download()).as(candidate.label()).isEqualTo(Scale.ramp(1031, 3));
    }
  }

  @Test
  void constantsReachTheKernelInLaunchOrder() {
    Kernel scale = gpu.load(Scale.program());
    DeviceFloats data = gpu.upload(new float[] {1, 2});
    scale.setConstant("offset", new float[] {10});
    scale.launch(data, data, 2f, 2);
    scale.setConstant("offset", new float[] {0.5f});
    scale.launch(data, data, 1f, 2);
    assertThat(data.download()).containsExactly(12.5f, 14.5f);
  }

  @Test
  void anUnknownOrOverfullConstantIsRefused() {
    Kernel scale = gpu.load(Scale.program());
    assertThatThrownBy(() -> scale.setConstant("taps", new float[1]))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no __constant__ or __device__ variable taps");
    assertThatThrownBy(() -> scale.setConstant("offset", new float[2]))
        .hasMessage("scale: offset has 4 bytes, too few for 8");
  }

  @Test
  void allTheSharedMemoryThatTheGpuOffersCanBeUsed() {
    Kernel scale = gpu.load(Scale.withSharedBytes(code -> code.hardware("shared_bytes_per_block")));
    DeviceFloats data = gpu.upload(Scale.ramp(50, 1));
    scale.launch(data, data, 2f, 50);
    assertThat(data.download()).isEqualTo(Scale.ramp(50, 2));
  }

  @Test
  void runningOutOfMemoryNamesTheArrayAndLeavesTheGpuUsable() {
    assertThatThrownBy(() -> gpu.floats(1L << 42))
        .isInstanceOf(WarpfitException.class)
        .hasMessageContaining("cannot allocate")
        .hasMessageContaining("float[4398046511104]");
    assertThat(gpu.upload(new int[] {5}).download()).containsExactly(5);
  }

  @Test
  void refinementRunsAnInPlaceKernelExactlyAsOftenAsAsked() {
    Kernel scale = gpu.load(Scale.program()).withRefinement(new Refinement());
    DeviceFloats data = gpu.upload(Scale.ramp(100, 1));
    for (int call = 0; call < 30; call++) {
      scale.launch(data, data, 2f, 100);
    }
    assertThat(data.download()).isEqualTo(Scale.ramp(100, 1 << 30));
  }

  @Test
  void eightThreadsShareOneKernel() throws Exception {
    Kernel scale = gpu.load(Scale.program());
    List<Callable<float[]>> jobs =
        IntStream.range(0, 8)
            .<Callable<float[]>>mapToObj(i -> () -> doubleTenTimes(scale, 700 + 100 * i))
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      List<Future<float[]>> results = threads.invokeAll(jobs);
      for (int i = 0; i < 8; i++) {
        assertThat(results.get(i).get()).isEqualTo(Scale.ramp(700 + 100 * i, 1024));
      }
    } finally {
      threads.shutdown();
    }
  }

  private float[] doubleTenTimes(Kernel scale, int n) {
    try (GpuStream stream = gpu.newStream();
        DeviceFloats data = gpu.upload(Scale.ramp(n, 1))) {
      for (int round = 0; round < 10; round++) {
        scale.on(stream).launch(data, data, 2f, n);
      }
      return data.download();
    }
  }
}
