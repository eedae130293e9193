package dev.warpfit.kernels.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import dev.warpfit.emulated.EmulatedGpu;
import dev.warpfit.emulated.EmulatorOptions;
import dev.warpfit.kernels.Backend;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlgorithmChoiceTest {
  private final List<String> launched = new ArrayList<>();
  private final Backend backend =
      Backend.owning(
          EmulatedGpu.open(
              EmulatorOptions.DEFAULT.withListener(launch -> launched.add(launch.kernel()))));

  @AfterEach
  void closeTheGpu() {
    backend.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 128})
  void theProductWithTheLowerPredictedTimeRunsUnlessTheCallerChooses(int digits) {
    FermatField field = FermatField.on(backend, Primes.of(120, digits));
    FermatVector x = field.vector(BigInteger.TEN);
    double plainMs = backend.kernel("fft/product32").choose(1, digits).predictedMs();
    double nttMs = backend.kernel("fft/product_ntt32").choose(1, digits).predictedMs();

    field.multiply(x, x);
    field.multiply(x, x, ProductAlgorithm.PLAIN);
    field.multiply(x, x, ProductAlgorithm.NTT);

    String faster = nttMs < plainMs ? "fft/product_ntt32" : "fft/product32";
    assertThat(launched).containsExactly(faster, "fft/product32", "fft/product_ntt32");
  }

  @Test
  void polynomialsTakeTheRouteThatTheFieldNames() {
    FermatField field = FermatField.on(backend, Primes.builtIn(64, 4));
    FermatVector x = field.vector(new long[4 * 5]);
    field.multiplyPolynomials(x, x);
    assertThat(launched.contains("fft/crt_convolve"))
        .isEqualTo(field.fastestPolynomialProduct(9) == PolynomialAlgorithm.SMALL_PRIMES);
  }

  @Test
  void anAlgorithmThatDoesNotSuitIsNeverTheFastest() {
    FermatField wide = FermatField.on(backend, Primes.of((1L << 62) + (1L << 36), 16));
    assertThat(wide.fastestProduct(1 << 20)).isEqualTo(ProductAlgorithm.PLAIN);
    // Of the 127 numbers below 2^31 that are 1 modulo 2^24, far fewer than 65 are prime.
    assertThat(wide.fastestPolynomialProduct(1 << 24)).isEqualTo(PolynomialAlgorithm.BIG_PRIME);
    assertThatThrownBy(() -> wide.fastestPolynomialProduct(1 << 27))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at most 67108864 entries");
  }

  @Test
  void emptyVectorsLaunchNothing() {
    FermatField field = FermatField.on(backend, Primes.builtIn(64, 4));
    FermatVector none = field.vector();
    assertThat(field.shift(field.multiply(field.add(none, none), none), 1).toPacked()).isEmpty();
    assertThat(launched).isEmpty();
  }
}
