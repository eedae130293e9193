package dev.warpfit.devicetests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import dev.warpfit.Choice;
import dev.warpfit.DeviceFloats;
import dev.warpfit.Dim3;
import dev.warpfit.Gpu;
import dev.warpfit.GpuStream;
import dev.warpfit.Kernel;
import dev.warpfit.emulated.EmulatedGpu;
import dev.warpfit.emulated.EmulatedLaunch;
import dev.warpfit.emulated.EmulatorOptions;
import dev.warpfit.profiler.Profiler;
import dev.warpfit.profiler.Progress;
import dev.warpfit.profiler.description.Descriptions;
import dev.warpfit.program.Candidate;
import dev.warpfit.program.Program;
import dev.warpfit.program.ProgramArgument;
import dev.warpfit.program.ProgramFile;
import dev.warpfit.program.ScalarType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the launcher checks and chooses, whatever the device. */
class LauncherTest {
  private final List<EmulatedLaunch> launches = new ArrayList<>();
  private final Gpu gpu = EmulatedGpu.open(EmulatorOptions.DEFAULT.withListener(launches::add));
  private final Kernel scale = gpu.load(Scale.program());
  private final DeviceFloats data = gpu.upload(Scale.ramp(2000, 1));

  @AfterEach
  void close() {
    gpu.close();
  }

  @Test
  void eachCallGetsTheShapeOfItsOwnSize() {
    scale.launch(data, data, 1f, 997);
    scale.launch(data, data, 1f, 1999);
    assertThat(launches)
        .extracting(launch -> launch.block() + "/" + launch.grid())
        .containsExactly("64/16", "1024/2");
  }

  @Test
  void aChoiceCanBeInspectedWithoutALaunch() {
    assertThat(scale.choose(500).reason()).contains("Block 64", "ranked by the model", "dram");
    assertThat(scale.withBlock(Dim3.of(32)).choose(500).basis()).isEqualTo(Choice.Basis.FIXED);
    assertThat(launches).isEmpty();
  }

  @Test
  void sizeZeroLaunchesNothing() {
    scale.launch(gpu.floats(0), gpu.floats(0), 2f, 0);
    assertThat(launches).isEmpty();
  }

  @Test
  void wrongArgumentsAreNamed() {
    refused(
        () -> scale.launch(data, data, 5),
        "scale(const float* in, float* out, float factor, int n) takes 4 arguments, not 3");
    refused(
        () -> scale.launch(new float[5], data, 1f, 5),
        "argument 1, const float* in, needs a device array");
    refused(
        () -> scale.launch(data, gpu.doubles(5), 1f, 5),
        "float* out, needs a device array of that type, not double[5]");
    refused(() -> scale.launch(data, null, 1f, 5), "not null");
    refused(
        () -> scale.launch(data, data, 0.1, 5), "float factor, needs a float, not the Double 0.1");
    refused(() -> scale.launch(data, data, 1f, 1L << 31), "int n, needs an integer that fits it");
    refused(() -> scale.launch(data, data, 1f, -1), "size n is negative");
    refused(() -> scale.launch(data, data.slice(1, 9), 1f, 10), "out has 9 elements, and needs 10");
    refused(() -> scale.launch(gpu.bytes(9).slice(1, 8), data, 1f, 2), "a multiple of 4");
  }

  @Test
  void closedAndForeignObjectsAreRefused() {
    DeviceFloats slice = data.slice(0, 5);
    try (Gpu other = Gpu.emulated()) {
      refused(() -> scale.launch(other.floats(5), data, 1f, 5), "the Gpu that loaded the kernel");
      refused(() -> scale.on(other.newStream()), "a stream of another Gpu");
      refused(() -> slice.copyFrom(other.floats(5)), "another Gpu");
    }
    GpuStream stream = gpu.newStream();
    stream.close();
    assertThatThrownBy(() -> scale.on(stream).launch(data, data, 1f, 5))
        .isInstanceOf(IllegalStateException.class);
    data.close();
    data.close();
    refused(() -> scale.launch(slice, slice, 1f, 5), "an array that has not been closed");
    assertThatThrownBy(slice::download).hasMessage("float[2000]#1 is closed");
    gpu.close();
    assertThatThrownBy(() -> gpu.floats(1)).hasMessage("the GPU is closed");
  }

  @Test
  void mismatchedTransfersAreRefused() {
    refused(() -> data.upload(new float[3]), "3 elements does not match float[2000]");
    refused(() -> data.copyFrom(gpu.ints(2000)), "types or lengths differ");
    refused(() -> data.slice(0, 9).copyFrom(data.slice(8, 9)), "they overlap");
    refused(() -> gpu.floats(-1), "cannot have the length -1");
    assertThatThrownBy(() -> data.slice(1999, 2)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aBlockThatIsNotOfferedIsRefusedWithTheReason() {
    refused(() -> scale.withBlock(Dim3.of(96)), "profiling ruled it out: it races");
    refused(() -> scale.withBlock(Dim3.of(100)), "it offers 32, 64, 128, 256, 512, 1024");
  }

  @Test
  void aBlockBeyondTheLaunchBoundsIsNotOffered(@TempDir Path directory) throws IOException {
    Path bounded = Scale.copy(directory, Scale.PTX.replace(")\n{", ")\n.maxntid 64, 1, 1\n{"), "");
    try (Profiler profiler = Profiler.open(directory, Progress.NONE)) {
      Kernel kernel = gpu.load(profiler.profile(Descriptions.read(bounded)));
      assertThat(kernel.choose(1 << 24).block().x()).isLessThanOrEqualTo(64);
      refused(() -> kernel.withBlock(Dim3.of(128)), "__launch_bounds__ allows at most 64 threads");
    }
  }

  @Test
  void aScratchArrayIsSizedFromTheChoice() {
    Kernel kernel =
        gpu.load(Scale.withOutLength(code -> code.valueOf("grid_x").times(code.blockX())));
    refused(() -> kernel.launch(data, gpu.floats(100), 1f, 100), "needs 128 with block 64");
    kernel.launch(data, gpu.floats(kernel.choose(100).lengths().get(1)), 1f, 100);
    assertThat(launches).hasSize(1);
  }

  @Test
  void aSizeThatIsNoArgumentIsGivenBeforehand() {
    Program base = scale.program();
    List<ProgramArgument> unbound = new ArrayList<>(base.arguments());
    unbound.set(3, new ProgramArgument("count", "int", ScalarType.I32, false, 4, 4, null));
    Kernel kernel = gpu.load(Scale.with("first", unbound, base.variants(), base.candidates()));
    refused(() -> kernel.launch(data, data, 1f, 5), "no argument gives the size n");
    refused(() -> kernel.withSize("m", 1), "has no size m");
    refused(() -> scale.withSizes(6).launch(data, data, 1f, 5), "size n is both 6 and 5");
    kernel.withSizes(1500).launch(data, data, 1f, 5);
    assertThat(launches.get(0).block()).isEqualTo(Dim3.of(1024));
  }

  @Test
  void aFixedTunableRunsItsOwnCodeAndLeavesTheBlockToTheModel() {
    Kernel kernel =
        gpu.load(
            Scale.with(
                "first",
                scale.program().arguments(),
                List.of(
                    Scale.variant("scale", Scale.PTX),
                    Scale.variant("scale", Scale.PTX.replace("%f1, %f2, %f3", "%f1, %f1, %f3"))),
                List.of(
                    new Candidate(Dim3.of(64), Map.of("SQUARE", 0L), 0, List.of()),
                    new Candidate(Dim3.of(512), Map.of("SQUARE", 1L), 1, List.of()),
                    new Candidate(Dim3.of(128), Map.of("SQUARE", 1L), 1, List.of()))));
    kernel.setConstant("offset", new float[] {1});
    kernel.withTunables(Map.of("SQUARE", 1L)).launch(data, data, 0f, 4);
    assertThat(launches.get(0).block()).isEqualTo(Dim3.of(128));
    assertThat(data.slice(0, 4).download()).containsExactly(1, 2, 5, 10);
  }

  @Test
  void aMissingTruncatedOrNewerProgramIsRefusedWithTheCommandThatMendsIt(@TempDir Path profiles)
      throws IOException {
    refused(() -> gpu.load("scale"), "profile scale.toml");
    Path file = profiles.resolve("scale.json");
    ProgramFile.write(Scale.program(), file);
    assertThat(gpu.load("scale", profiles).choose(5).block()).isEqualTo(Dim3.of(64));
    Files.writeString(file, Files.readString(file).substring(0, 200));
    refused(() -> gpu.load("scale", profiles), "profile scale.toml");
    Files.writeString(file, "{\"format\":" + (ProgramFile.FORMAT + 1) + "}");
    refused(
        () -> gpu.load("scale", profiles),
        "use a newer Warpfit, or run `bin/tuner profile scale.toml --profiles " + profiles);
  }

  private void refused(ThrowingCallable call, String message) {
    assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContaining(message);
    assertThat(launches).isEmpty();
  }
}
