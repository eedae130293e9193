package dev.warpfit.devicetests;

import static jcuda.driver.CUresult.CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES;
import static jcuda.driver.CUresult.CUDA_ERROR_OUT_OF_MEMORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import dev.warpfit.DeviceFloats;
import dev.warpfit.Dim3;
import dev.warpfit.Gpu;
import dev.warpfit.GpuStream;
import dev.warpfit.Kernel;
import dev.warpfit.NoGpuException;
import dev.warpfit.WarpfitException;
import dev.warpfit.hardware.Figure;
import dev.warpfit.program.Candidate;
import dev.warpfit.program.Program;
import dev.warpfit.program.ProgramArgument;
import dev.warpfit.program.ScalarType;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import jcuda.driver.JCudaDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What reaches the driver through JCuda, and what becomes of the driver's errors. */
@ExtendWith(StandIn.class)
class CudaDeviceTest {
  @Test
  void sendsTheGridTheBlockAndEachParametersBytes() {
    try (Gpu gpu = Gpu.open()) {
      DeviceFloats data = gpu.floats(1000);
      gpu.load(Scale.program()).on(gpu.newStream()).launch(data, data.slice(3, 997), 1.5f, 997);
      assertThat(StandIn.log("launch"))
          .containsExactly(
              "launch scale grid=16,1,1 block=64,1,1 shared=0 stream=blocking parameters="
                  + littleEndian(data.address())
                  + ","
                  + littleEndian(data.address() + 12)
                  + ",0000c03f,e5030000");
    }
  }

  @Test
  void aLaunchThatWaitsInTheDriverDoesNotHoldUpGarbageCollection() throws InterruptedException {
    try (Gpu gpu = Gpu.open()) {
      DeviceFloats data = gpu.floats(64);
      Kernel scale = gpu.load(Scale.program());
      scale.launch(data, data, 1f, 64);
      StandIn.set("meeting_threads", 3);
      Thread waiting = new Thread(() -> scale.launch(data, data, 1f, 64));
      waiting.start();
      waiting.join(300);

      long before = collections();
      System.gc();
      long after = collections();
      scale.launch(data, data, 1f, 64);
      waiting.join();

      assertThat(after).isGreaterThan(before);
    }
  }

  private static long collections() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }

  @Test
  void sendsStructsAndNarrowScalarsAtTheirOwnWidths() {
    String ptx =
        ".version 7.0\n.target sm_52\n.entry mixed(.param .u8 a, .param .align 4 .b8 b[12], .param .u16 c, .param .f64 d) { ret; }";
    List<ProgramArgument> arguments =
        List.of(
            new ProgramArgument("a", "bool", ScalarType.U8, false, 1, 1, null),
            new ProgramArgument("b", "float3", ScalarType.BYTES, false, 12, 12, null),
            new ProgramArgument("c", "unsigned short", ScalarType.U16, false, 2, 2, null),
            new ProgramArgument("d", "double", ScalarType.F64, false, 8, 8, null));
    try (Gpu gpu = Gpu.open()) {
      gpu.load(
              Scale.with(
                  "first",
                  arguments,
                  List.of(Scale.variant("mixed", ptx)),
                  Scale.program().candidates()))
          .withSizes(1)
          .launch(true, HexFormat.of().parseHex("000102030405060708090a0b"), 0xFFFE, 2);
    }
    assertThat(StandIn.log("launch").get(0))
        .endsWith("parameters=01,000102030405060708090a0b,feff,0000000000000040");
  }

  @Test
  void aGpuOutsideTheCatalogueIsDescribedByItsDriver() {
    StandIn.set("compute_capability", 121);
    try (Gpu gpu = Gpu.open()) {
      assertThat(gpu.spec().name()).isEqualTo("stand-in-9000");
      assertThat(gpu.spec().computeCapability()).isEqualTo(121);
      assertThat(gpu.spec().figures())
          .containsEntry(Figure.SM_COUNT.key(), 37.0)
          .containsEntry(Figure.CLOCK_MHZ.key(), 1500.0)
          .containsEntry(Figure.DRAM_GB_PER_S.key(), 448.0)
          .containsEntry(Figure.L2_BYTES.key(), 3.0 * (1 << 20))
          .containsEntry(Figure.MAX_WARPS_PER_SM.key(), 48.0);
      assertThat(gpu.load(Scale.program()).choose(5000).block()).isEqualTo(Dim3.of(1024));
    }
  }

  @Test
  void theLoadedFunctionsRegistersRuleOutBlocksThatProfilingAllowed() {
    StandIn.set("registers", 200);
    try (Gpu gpu = Gpu.open()) {
      Kernel scale = gpu.load(Scale.program());
      DeviceFloats data = gpu.floats(5000);
      scale.launch(data, data, 1f, 5000);
      assertThatThrownBy(() -> scale.withBlock(Dim3.of(512)).launch(data, data, 1f, 5000))
          .hasMessageContaining("too many registers");
    }
    assertThat(StandIn.launchedBlocks()).containsExactly(256);
  }

  @Test
  void aGridBeyondTheLimitIsAvoidedOrNamed() {
    Program tall =
        Scale.withGrid(
            code -> List.of(code.constant(1), code.size("n").times(10_000).ceilDiv(code.blockX())));
    try (Gpu gpu = Gpu.open()) {
      Kernel kernel = gpu.load(tall);
      DeviceFloats data = gpu.floats(7000);
      kernel.launch(data, data, 1f, 999);
      assertThatThrownBy(() -> kernel.launch(data, data, 1f, 7000))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("the grid exceeds the GPU's limit in y");
    }
    assertThat(StandIn.launchedBlocks()).containsExactly(256);
  }

  @Test
  void aBlockDeeperThanTheLimitIsNeverLaunched() {
    Program base = Scale.program();
    List<Candidate> deepFirst =
        List.of(
            new Candidate(new Dim3(4, 1, 128), Map.of(), 0, List.of()),
            new Candidate(new Dim3(2, 1, 64), Map.of(), 0, List.of()));
    try (Gpu gpu = Gpu.open()) {
      Kernel kernel =
          gpu.load(Scale.with(Scale.HASH, base.arguments(), base.variants(), deepFirst));
      DeviceFloats data = gpu.floats(10);
      kernel.launch(data, data, 1f, 10);
      assertThatThrownBy(
              () -> kernel.withBlock(deepFirst.get(0).block()).launch(data, data, 1f, 10))
          .hasMessageContaining("the block exceeds the GPU's limit in z");
    }
    assertThat(StandIn.launchedBlocks()).containsExactly(2);
  }

  @Test
  void staticSharedMemoryCountsTowardsTheOptIn() {
    StandIn.set("static_shared_bytes", 20_000);
    try (Gpu gpu = Gpu.open()) {
      DeviceFloats data = gpu.floats(1);
      gpu.load(Scale.withSharedBytes(code -> code.constant(30_000))).launch(data, data, 1f, 1);
    }
    assertThat(StandIn.log("launch").get(0)).contains("shared=30000");
  }

  @Test
  void aRefusedLaunchNamesTheKernelAndShape() {
    try (Gpu gpu = Gpu.open()) {
      Kernel scale = gpu.load(Scale.program());
      DeviceFloats data = gpu.floats(100);
      StandIn.failNext("cuLaunchKernel", CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES);
      assertThatThrownBy(() -> scale.launch(data, data, 1f, 100))
          .isInstanceOf(WarpfitException.class)
          .hasMessageContainingAll(
              "scale(", "n=100) with block 64 and grid 2", "CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES");
    }
  }

  @Test
  void aFaultIsReportedOnceWithTheLastLaunch() {
    StandIn.set("faulting_block_x", 64);
    try (Gpu gpu = Gpu.open()) {
      DeviceFloats data = gpu.floats(100);
      gpu.load(Scale.program()).on(gpu.newStream()).launch(data, data, 1f, 100);
      assertThatThrownBy(data::download)
          .hasMessageContainingAll(
              "CUDA_ERROR_ILLEGAL_ADDRESS", "the last launch was scale with block 64 and grid 2");
    }
  }

  @Test
  void aFaultThatNobodyWaitedForIsReportedOnClosing() {
    StandIn.set("faulting_block_x", 64);
    Gpu gpu = Gpu.open();
    DeviceFloats data = gpu.floats(100);
    gpu.load(Scale.program()).launch(data, data, 1f, 100);
    assertThatThrownBy(gpu::close).hasMessageContaining("scale with block 64");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cuInit",
        "cuDeviceGetCount",
        "cuDeviceGet",
        "cuDeviceGetName",
        "cuDevicePrimaryCtxRetain",
        "cuMemAlloc",
        "cuMemsetD8",
        "cuMemcpyHtoD",
        "cuMemcpyDtoD",
        "cuMemcpyDtoH",
        "cuModuleLoadDataEx",
        "cuModuleGetFunction",
        "cuModuleGetGlobal",
        "cuFuncGetAttribute",
        "cuFuncSetAttribute",
        "cuStreamCreate",
        "cuStreamSynchronize",
        "cuLaunchKernel",
        "cuEventSynchronize",
        "cuEventElapsedTime",
        "cuCtxSynchronize"
      })
  void anErrorInAnyCallIsReportedAndLeaksNothing(String function) {
    StandIn.failNext(function, CUDA_ERROR_OUT_OF_MEMORY);
    assertThatThrownBy(CudaDeviceTest::useEverything)
        .isInstanceOf(WarpfitException.class)
        .hasMessageContaining("out of memory (CUDA_ERROR_OUT_OF_MEMORY)");
  }

  @Test
  void aFailedUploadOrLoadReleasesWhatItMadeAtOnce() {
    Program base = Scale.program();
    Program twoVariants =
        base.withVariants(List.of(base.variants().get(0), Scale.variant("absent", Scale.PTX)));
    try (Gpu gpu = Gpu.open()) {
      StandIn.failNext("cuMemcpyHtoD", CUDA_ERROR_OUT_OF_MEMORY);
      assertThatThrownBy(() -> gpu.upload(new int[4])).hasMessageContaining("cannot upload");
      assertThatThrownBy(() -> gpu.load(twoVariants)).hasMessageContaining("cannot find absent");
      assertThat(StandIn.command("live")).contains("allocations=0 modules=0");
    }
  }

  @Test
  void worksAlikeWhenTheApplicationTurnsOnJcudasExceptions() {
    JCudaDriver.setExceptionsEnabled(true);
    try {
      StandIn.failNext("cuLaunchKernel", CUDA_ERROR_OUT_OF_MEMORY);
      assertThatThrownBy(CudaDeviceTest::useEverything)
          .isInstanceOf(WarpfitException.class)
          .hasMessageContaining("CUDA_ERROR_OUT_OF_MEMORY");
    } finally {
      JCudaDriver.setExceptionsEnabled(false);
    }
  }

  @Test
  void aDriverWithNoUsableGpuSaysWhy() {
    assertThatThrownBy(() -> Gpu.open(1))
        .isInstanceOf(NoGpuException.class)
        .hasMessageContaining("no GPU number 1");
    StandIn.set("driver_version", 10_020);
    assertThatThrownBy(Gpu::open)
        .isInstanceOf(NoGpuException.class)
        .hasMessageContaining("supports CUDA 10.2");
    StandIn.set("devices", 0);
    assertThatThrownBy(Gpu::open)
        .isInstanceOf(NoGpuException.class)
        .hasMessageContaining("CUDA_ERROR_NO_DEVICE");
    assertThat(Gpu.attached()).isEmpty();
  }

  @Test
  void theStandInItselfRefusesACallWithNoCurrentContext() {
    JCudaDriver.cuInit(0);
    assertThat(JCudaDriver.cuCtxSynchronize()).isNotZero();
    assertThat(StandIn.log("violation")).hasSize(1);
    StandIn.command("reset");
  }

  private static void useEverything() {
    try (Gpu gpu = Gpu.open()) {
      Kernel scale = gpu.load(Scale.withSharedBytes(code -> code.constant(60_000)));
      GpuStream stream = gpu.newStream();
      DeviceFloats data = gpu.upload(new float[10]);
      scale.setConstant("offset", data.slice(0, 1));
      scale.on(stream).time(data, data, 1f, 10);
      data.download();
    }
  }

  private static String littleEndian(long address) {
    return HexFormat.of().toHexDigits(Long.reverseBytes(address));
  }
}
