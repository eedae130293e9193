package dev.warpfit.kernels.dot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.Gpu;
import dev.warpfit.emulated.EmulatedGpu;
import dev.warpfit.emulated.EmulatorOptions;
import dev.warpfit.kernels.Backend;
import dev.warpfit.kernels.dot.DotProduct.Algorithm;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The known answers at lengths where one binary64 sum of all the terms is no longer exact. */
@Tag("slow")
class LongVectorsTest {
  @ParameterizedTest
  @CsvSource({
    "4503599627370448, 4503599627370448, 67108864, 67108864",
    "1099511627775, 1099511627777, 67108864, 4503599560270421",
    "1099511627775, 1099511627777, 67108865, 12549366403",
    "1099511627775, 1099511627777, 134217731, 37715199237"
  })
  void givesTheKnownAnswerForConstantVectors(long a, long b, int length, long answer) {
    long[] entries = new long[length];
    check(Backend.cpu(), entries, a, b, answer);
    int cores = Runtime.getRuntime().availableProcessors();
    try (Gpu gpu = EmulatedGpu.open(EmulatorOptions.DEFAULT.withWorkers(cores))) {
      check(Backend.on(gpu), entries, a, b, answer);
    }
  }

  private static void check(Backend backend, long[] entries, long a, long b, long answer) {
    DotProduct dot = DotProduct.modulo(backend, (1L << 52) - 47);
    try (ResidueVector left = dot.upload(filled(entries, a));
        ResidueVector right = dot.upload(filled(entries, b))) {
      for (Algorithm algorithm : Algorithm.values()) {
        assertThat(dot.using(algorithm).apply(left, right))
            .as("%s on %s", algorithm, backend)
            .isEqualTo(answer);
      }
    }
  }

  private static long[] filled(long[] entries, long value) {
    Arrays.fill(entries, value);
    return entries;
  }
}
