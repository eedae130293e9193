package dev.warpfit.devicetests;

import static java.util.stream.Collectors.joining;
import static jcuda.driver.JCudaDriver.cuCtxPopCurrent;
import static jcuda.driver.JCudaDriver.cuCtxPushCurrent;
import static jcuda.driver.JCudaDriver.cuDevicePrimaryCtxRelease;
import static jcuda.driver.JCudaDriver.cuDevicePrimaryCtxRetain;
import static jcuda.driver.JCudaDriver.cuMemAlloc;
import static jcuda.driver.JCudaDriver.cuMemFree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.Choice;
import dev.warpfit.DeviceFloats;
import dev.warpfit.Dim3;
import dev.warpfit.Gpu;
import dev.warpfit.GpuStream;
import dev.warpfit.Kernel;
import dev.warpfit.Refinement;
import dev.warpfit.emulated.EmulatedGpu;
import dev.warpfit.emulated.EmulatorOptions;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.profiler.text.TextFiles;
import dev.warpfit.program.Chooser;
import dev.warpfit.program.ProgramFile;
import dev.warpfit.program.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's snippets. Each is taken from this file or from the example application. */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("warpfit.root"));
  private static final Pattern SNIPPET = Pattern.compile("(?s)```(?:java|xml)\n(.*?)```");

  @TempDir Path profiles;

  @BeforeEach
  void storeProgram() {
    ProgramFile.write(Scale.program(), Programs.fileOf("scale", profiles));
  }

  @ParameterizedTest
  @ValueSource(strings = {"launcher.md", "install.md", "measuring.md", "../README.md"})
  void everySnippetIsCodeThatRuns(String page) {
    String sources =
        Stream.of(
                "tuner/device-tests/src/test/java/dev/warpfit/devicetests/ManualTest.java",
                "suite/application/pom.xml",
                "suite/application/src/main/java/example/Image.java",
                "suite/application/src/test/java/example/BlurTest.java")
            .map(file -> unindented(TextFiles.read(ROOT.resolve(file))))
            .collect(joining());
    List<String> snippets =
        SNIPPET
            .matcher(TextFiles.read(ROOT.resolve("docs").resolve(page)))
            .results()
            .map(found -> unindented(found.group(1)))
            .toList();
    assertThat(snippets).isNotEmpty().allMatch(sources::contains, "is in the sources");
  }

  @Test
  @ExtendWith(StandIn.class)
  void viewsAndChoices() {
    try (Gpu gpu = Gpu.open()) {
      Kernel scale = gpu.load("scale", profiles);
      int n = 5000;
      DeviceFloats in = gpu.floats(n);
      DeviceFloats out = gpu.floats(n);
      try (GpuStream stream = gpu.newStream()) {
        scale.on(stream).withBlock(Dim3.of(128)).launch(in, out, 2f, n);
        stream.synchronize();
      }
      Choice choice = scale.choose(n);
      assertThat(choice.block()).isEqualTo(Dim3.of(1024));
    }
    assertThat(StandIn.launchedBlocks()).containsExactly(128);
  }

  @Test
  void theChoiceAlone() {
    Chooser chooser = Chooser.of(Programs.find("scale", profiles), Catalogue.find("a100"));
    Choice choice = chooser.choose(5000);
    assertThat(choice.grid()).isEqualTo(Dim3.of(5));
  }

  @Test
  @ExtendWith(StandIn.class)
  void theCallersOwnMemory() {
    try (Gpu gpu = Gpu.open()) {
      Kernel scale = gpu.load("scale", profiles);
      CUcontext context = new CUcontext();
      CUdeviceptr pointer = new CUdeviceptr();
      CUstream stream = new CUstream();
      int n = 10;
      cuDevicePrimaryCtxRetain(context, new CUdevice());
      cuCtxPushCurrent(context);
      cuMemAlloc(pointer, 4L * n);
      try (GpuStream borrowed = gpu.borrow(stream)) {
        scale.on(borrowed).launch(pointer, pointer, 2f, n);
      }
      cuMemFree(pointer);
      cuCtxPopCurrent(context);
      cuDevicePrimaryCtxRelease(new CUdevice());
    }
    assertThat(StandIn.launchedBlocks()).containsExactly(64);
  }

  @Test
  @ExtendWith(StandIn.class)
  void refinement() {
    Path file = profiles.resolve("refined.json");
    try (Gpu gpu = Gpu.open()) {
      int n = 5000;
      DeviceFloats data = gpu.floats(n);
      Refinement refinement = Refinement.load(file);
      Kernel scale = gpu.load("scale", profiles).withRefinement(refinement);
      for (int step = 0; step < 100; step++) {
        scale.launch(data, data, 0.5f, n);
      }
      refinement.save(file);
    }
    assertThat(Refinement.load(file).settledRanges()).isOne();
  }

  @Test
  void emulatorOptions() {
    EmulatorOptions strict = EmulatorOptions.DEFAULT.withGpu(Catalogue.find("t4")).withChecks(true);
    try (Gpu gpu = EmulatedGpu.open(strict)) {
      assertThat(gpu.spec().name()).isEqualTo("t4");
    }
  }

  private static String unindented(String text) {
    return text.lines().map(String::strip).collect(joining("\n"));
  }
}
