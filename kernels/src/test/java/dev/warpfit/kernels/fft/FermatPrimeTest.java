package dev.warpfit.kernels.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FermatPrimeTest {
  static Stream<FermatPrime> shortPrimes() {
    return Primes.withAtMost(32);
  }

  @Test
  void theTableHasThePublishedSizes() {
    assertThat(FermatPrime.table())
        .extracting(prime -> prime.modulus().bitLength())
        .containsExactly(
            239, 475, 505, 931, 993, 1862, 3686, 7302, 256, 512, 1024, 2048, 4096, 8192, 16384,
            32565);
    assertThat(FermatPrime.table())
        .extracting(FermatPrime::twoAdicity)
        .containsExactly(
            44, 312, 272, 720, 576, 544, 704, 2560, 72, 64, 32, 192, 256, 256, 512, 16384);
  }

  @ParameterizedTest
  @MethodSource("shortPrimes")
  void eachRootSquaresToTheOneBeforeAndTheRadixIsAmongThem(FermatPrime prime) {
    BigInteger p = prime.modulus();
    assertThat(prime.root(2)).isEqualTo(p.subtract(BigInteger.ONE));
    assertThat(prime.root(2 * prime.digits())).isEqualTo(prime.radix());
    for (int n = 1; n <= Math.min(30, prime.twoAdicity()); n++) {
      assertThat(prime.root(1 << n).pow(2).mod(p)).isEqualTo(prime.root(1 << (n - 1)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "10, 8, 10^8 + 1 is not prime",
    "7, 2, must be even",
    "0, 2, at least 2",
    "-2, 2, at least 2",
    "18446744073709551616, 2, below 2^64",
    "2, 3, power of two",
    "2, 0, power of two",
    "2, 2048, from 1 to 1024"
  })
  void namesWhatIsWrongWithAPrime(BigInteger radix, int digits, String cause) {
    assertThatThrownBy(() -> FermatPrime.of(radix, digits))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"0, power of two", "12, power of two", "32, 'up to length 16, not 32'"})
  void namesWhatIsWrongWithALength(int length, String cause) {
    assertThatThrownBy(() -> Primes.of(2, 4).root(length))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
