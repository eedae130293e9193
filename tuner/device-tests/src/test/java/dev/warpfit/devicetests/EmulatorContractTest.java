package dev.warpfit.devicetests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.DeviceFloats;
import dev.warpfit.Dim3;
import dev.warpfit.Gpu;
import dev.warpfit.Kernel;
import dev.warpfit.WarpfitException;
import dev.warpfit.emulated.EmulatedGpu;
import dev.warpfit.emulated.EmulatedLaunch;
import dev.warpfit.emulated.EmulatorOptions;
import dev.warpfit.emulator.BlockOrder;
import dev.warpfit.emulator.KernelFault;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EmulatorContractTest extends DeviceContract {
  @Override
  Gpu open() {
    return Gpu.emulated();
  }

  @Test
  void theListenerGetsEachLaunchWithItsCounters() {
    List<EmulatedLaunch> launches = new ArrayList<>();
    try (Gpu counting = EmulatedGpu.open(EmulatorOptions.DEFAULT.withListener(launches::add))) {
      DeviceFloats data = counting.floats(128);
      counting.load(Scale.program()).launch(data, data, 2f, 128);
    }
    assertThat(launches).hasSize(1);
    assertThat(launches.get(0).block()).isEqualTo(Dim3.of(64));
    assertThat(launches.get(0).grid()).isEqualTo(Dim3.of(2));
    assertThat(launches.get(0).counters().loadSectors()).isEqualTo(128 * 4 / 32);
  }

  @Test
  void theBlockOrderExposesAKernelThatDependsOnIt() {
    assertThat(shiftByOneBlock(BlockOrder.FORWARD)[128]).isEqualTo(0);
    assertThat(shiftByOneBlock(BlockOrder.REVERSE)[128]).isEqualTo(64);
  }

  @Test
  void aFaultNamesTheCallTheShapeAndTheArray() {
    Kernel lax = gpu.load(Scale.withOutLength(code -> code.constant(0)));
    assertThatThrownBy(() -> lax.launch(gpu.floats(100), gpu.floats(99), 2f, 100))
        .isInstanceOf(WarpfitException.class)
        .hasCauseInstanceOf(KernelFault.class)
        .hasMessageStartingWith(
            "scale(in=float[100]#1, out=float[99]#2, factor=2.0, n=100) with block 64 and grid 2 failed")
        .cause()
        .hasMessageContaining("float[99]#2");
  }

  @Test
  void hasNoClock() {
    DeviceFloats data = gpu.upload(new float[] {4});
    assertThat(gpu.load(Scale.program()).time(data, data, 2f, 1)).isEmpty();
    assertThat(data.download()).containsExactly(8);
  }

  private static float[] shiftByOneBlock(BlockOrder order) {
    try (Gpu ordered = EmulatedGpu.open(EmulatorOptions.DEFAULT.withBlockOrder(order))) {
      DeviceFloats data = ordered.upload(Scale.ramp(192, 1));
      ordered.load(Scale.program()).launch(data, data.slice(64, 128), 1f, 128);
      return data.download();
    }
  }
}
