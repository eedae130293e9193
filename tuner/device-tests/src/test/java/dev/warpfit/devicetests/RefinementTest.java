package dev.warpfit.devicetests;

import static jcuda.driver.CUresult.CUDA_ERROR_OUT_OF_MEMORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import dev.warpfit.Choice;
import dev.warpfit.DeviceFloats;
import dev.warpfit.Dim3;
import dev.warpfit.Gpu;
import dev.warpfit.Kernel;
import dev.warpfit.Refinement;
import dev.warpfit.WarpfitException;
import dev.warpfit.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** At these sizes the model prefers 1024 threads, and the stand-in's clock prefers 128. */
@ExtendWith(StandIn.class)
class RefinementTest {
  private final Refinement refinement = new Refinement();
  private Gpu gpu;
  private Kernel scale;
  private DeviceFloats data;

  @BeforeEach
  void open() {
    gpu = Gpu.open();
    scale = gpu.load(Scale.program()).withRefinement(refinement);
    data = gpu.floats(10_000);
  }

  @AfterEach
  void close() {
    gpu.close();
  }

  @Test
  void keepsTheFastestShapeWithNoExtraLaunchAndNoWait() {
    call(scale, 40);
    assertThat(StandIn.launchedBlocks()).hasSize(40).startsWith(1024);
    assertThat(StandIn.launchedBlocks().subList(20, 40)).containsOnly(128);
    assertThat(StandIn.log("wait")).isEmpty();
    assertThat(StandIn.command("live")).endsWith("events=0");
    assertThat(scale.choose(5000).basis()).isEqualTo(Choice.Basis.REFINED);
  }

  @Test
  void aWinnerHoldsForItsOwnRangeOfSizes() {
    for (int n = 4096; n < 6144; n += 64) {
      scale.launch(data, data, 1f, n);
    }
    assertThat(scale.choose(4096).block()).isEqualTo(Dim3.of(128));
    assertThat(scale.choose(6143).grid()).isEqualTo(Dim3.of(48));
    assertThat(scale.choose(6144).basis()).isEqualTo(Choice.Basis.MODEL);
  }

  @Test
  void aBusyGpuGetsTheModelsChoiceUntilTheTimesArrive() {
    StandIn.set("events_pending", 1);
    call(scale, 40);
    assertThat(StandIn.launchedBlocks().subList(20, 40)).containsOnly(1024);
    assertThat(refinement.settledRanges()).isZero();
    StandIn.set("events_pending", 0);
    assertThat(refinement.settledRanges()).isOne();
    assertThat(scale.choose(5000).block()).isEqualTo(Dim3.of(128));
  }

  @Test
  void closingTheGpuReleasesEventsThatWereNeverRead() {
    StandIn.set("events_pending", 1);
    call(scale, 3);
    assertThat(StandIn.command("live")).endsWith("events=6");
  }

  @Test
  void launchesThatAreCapturedIntoAGraphAreNotTimed() {
    StandIn.set("capturing", 1);
    call(scale, 30);
    assertThat(StandIn.launchedBlocks()).hasSize(30).containsOnly(1024);
  }

  @Test
  void failuresOnTheWayOnlyDelayTheResult() {
    StandIn.failNext("cuEventCreate", CUDA_ERROR_OUT_OF_MEMORY);
    call(scale, 2);
    StandIn.failNext("cuLaunchKernel", CUDA_ERROR_OUT_OF_MEMORY);
    assertThatThrownBy(() -> call(scale, 1)).isInstanceOf(WarpfitException.class);
    call(scale, 30);
    assertThat(StandIn.launchedBlocks()).hasSize(32).endsWith(128);
  }

  @Test
  void neverTriesAShapeThatChangesAnArraysLength() {
    Program partialSums = Scale.withOutLength(code -> code.valueOf("grid_x"));
    call(gpu.load(partialSums).withRefinement(refinement), 20);
    assertThat(StandIn.launchedBlocks()).containsOnly(1024);
  }

  @Test
  void aFixedBlockIsNotRefined() {
    call(scale.withBlock(Dim3.of(32)), 20);
    assertThat(StandIn.launchedBlocks()).containsOnly(32);
  }

  @Test
  void aSavedWinnerServesTheSameProgramAndNoOther(@TempDir Path directory) {
    Path file = directory.resolve("refined.json");
    assertThat(Refinement.load(file).settledRanges()).isZero();
    call(scale, 30);
    refinement.save(file);

    Program same = Scale.program();
    Program edited = Scale.with("second", same.arguments(), same.variants(), same.candidates());
    Refinement loaded = Refinement.load(file);
    assertThat(gpu.load(same).withRefinement(loaded).choose(5000).block()).isEqualTo(Dim3.of(128));
    assertThat(gpu.load(edited).withRefinement(loaded).choose(5000).block())
        .isEqualTo(Dim3.of(1024));
  }

  @Test
  void aDamagedOrNewerFileIsRefused(@TempDir Path directory) throws IOException {
    Path file = directory.resolve("refined.json");
    Files.writeString(file, "{\"format\":2}");
    assertThatThrownBy(() -> Refinement.load(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("it has format 2, and this Warpfit reads format 1");
    Files.writeString(file, "{\"format\":1,\"winners\":[");
    assertThatThrownBy(() -> Refinement.load(file))
        .hasMessageContainingAll("cut short", "delete it");
  }

  private void call(Kernel kernel, int times) {
    for (int i = 0; i < times; i++) {
      kernel.launch(data, data, 1f, 5000);
    }
  }
}
