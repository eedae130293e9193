package dev.warpfit.kernels.hardcases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.Gpu;
import dev.warpfit.emulated.EmulatedGpu;
import dev.warpfit.emulated.EmulatedLaunch;
import dev.warpfit.emulated.EmulatorOptions;
import dev.warpfit.emulator.Counters;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.kernels.Backend;
import dev.warpfit.program.Chooser;
import dev.warpfit.program.Program;
import dev.warpfit.program.Programs;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class DivergenceTest {
  /** Returns the counters of the filter's launch in a search of one block of exp at run 32. */
  private static Counters filter(ExistenceTest test, String kernel) {
    List<EmulatedLaunch> launches = new CopyOnWriteArrayList<>();
    try (Gpu gpu = EmulatedGpu.open(EmulatorOptions.DEFAULT.withListener(launches::add))) {
      Searches.expFromOne(32, 32).withTest(test).find(Backend.on(gpu));
    }
    return launches.stream()
        .filter(launch -> launch.kernel().equals(kernel))
        .findFirst()
        .orElseThrow()
        .counters();
  }

  @Test
  void theRegularTestKeepsAWarpTogetherAndLefevresDoesNot() {
    Counters regular = filter(ExistenceTest.REGULAR, "hardcases/regular");
    Counters lefevre = filter(ExistenceTest.LEFEVRE, "hardcases/lefevre");
    assertThat(regular.nmdm()).isLessThan(0.03);
    assertThat(lefevre.nmdm()).isGreaterThan(4 * regular.nmdm()).isGreaterThan(0.1);
  }

  @Test
  void theModelRanksTheRegularTestFasterOnEveryGpu() {
    Program regular = Programs.find("hardcases/regular");
    Program lefevre = Programs.find("hardcases/lefevre");
    assertThat(Catalogue.all())
        .isNotEmpty()
        .allSatisfy(
            gpu -> assertThat(predictedMs(regular, gpu)).isLessThan(predictedMs(lefevre, gpu)));
  }

  private static double predictedMs(Program filter, GpuSpec gpu) {
    return Chooser.of(filter, gpu).choose(Shape.MAX_INTERVALS).predictedMs();
  }
}
