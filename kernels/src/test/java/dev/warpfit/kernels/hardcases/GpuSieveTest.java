package dev.warpfit.kernels.hardcases;

import static dev.warpfit.kernels.hardcases.ElementaryFunction.EXP;
import static dev.warpfit.kernels.hardcases.Searches.around;
import static dev.warpfit.kernels.hardcases.Searches.assertRow;
import static dev.warpfit.kernels.hardcases.Searches.expFromOne;
import static dev.warpfit.kernels.hardcases.Searches.step;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.kernels.Backend;
import dev.warpfit.kernels.Backends;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the search's CUDA kernels. */
class GpuSieveTest {
  private static final String GPUS = "dev.warpfit.kernels.Backends#gpus";

  @ParameterizedTest
  @EnumSource
  void findsThe539CasesOfRun24InTheFirst2To32Inputs(ExistenceTest test) {
    assertRow(expFromOne(32, 24).withTest(test).find(Backends.EMULATOR), 539, 1220180036694L);
  }

  @ParameterizedTest
  @CsvSource(textBlock = Searches.KNOWN)
  void findsAKnownCaseFromARangeAroundIt(ElementaryFunction function, double x, int run) {
    for (ExistenceTest test : ExistenceTest.values()) {
      HardCaseSearch search = around(function, x, 1_234_567, run).withTest(test);
      assertThat(search.find(Backends.EMULATOR)).containsExactly(new HardCase(x, run));
    }
  }

  @Tag("slow")
  @ParameterizedTest(name = "{0}: {4}")
  @CsvSource(textBlock = Searches.AWKWARD)
  void agreesWithBruteForceInAwkwardPlaces(
      ElementaryFunction function, double x, int reach, int run, String place) {
    for (ExistenceTest test : ExistenceTest.values()) {
      assertThat(around(function, x, reach, run).withTest(test).find(Backends.EMULATOR))
          .as(place)
          .isEqualTo(BruteForce.cases(function, step(x, -reach), step(x, reach), run));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource(GPUS)
  void keepsTheSameCandidatesAsAScanOfEveryInput(Backend backend) {
    Block block = block(300.25, 1_000_003, 14);
    long[] expected = new CpuSieve(null).candidates(block).orElseThrow();
    for (ExistenceTest test : ExistenceTest.values()) {
      try (Sieve sieve = new GpuSieve(backend, test)) {
        assertThat(sieve.candidates(block).orElseThrow()).isNotEmpty().isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 4, 8})
  void everyJumpOfAFullBlockLandsWhereTheAdditionsDo(long steps) {
    Block block = block(700.5, (1 << 26) - 777, 22);
    assertThat(block.shape().degree()).isEqualTo(Shape.MAX_DEGREE);
    assertThat(block.intervals()).isGreaterThan(Shape.MAX_INTERVALS - 8);
    Backend backend =
        Backends.EMULATOR.adjusting(
            kernel ->
                kernel.program().name().equals("hardcases/polynomials")
                    ? kernel.withTunables(Map.of("STEPS", steps))
                    : kernel);
    try (Sieve sieve = new GpuSieve(backend, ExistenceTest.REGULAR)) {
      assertThat(sieve.candidates(block).orElseThrow())
          .isNotEmpty()
          .isEqualTo(new CpuSieve(ExistenceTest.REGULAR).candidates(block).orElseThrow());
    }
  }

  @Test
  void givesUpABlockRatherThanLoseACandidate() {
    try (Sieve sieve = new GpuSieve(Backends.EMULATOR, ExistenceTest.REGULAR)) {
      assertThat(sieve.candidates(block(0x1.8p-120, Sieve.CAPACITY + 1, 40))).isEmpty();
      assertThat(sieve.candidates(block(0x1.8p-120, Sieve.CAPACITY, 40)).orElseThrow())
          .hasSize(Sieve.CAPACITY)
          .doesNotHaveDuplicates();
    }
  }

  private static Block block(double x, long inputs, int run) {
    long first = Ordinals.of(x);
    return new Piece(EXP, first, first + inputs, run).block(first, inputs);
  }
}
