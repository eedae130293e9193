package dev.warpfit.kernels.ostrowski;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import dev.warpfit.kernels.Backend;
import dev.warpfit.kernels.OnEveryBackend;
import java.math.BigInteger;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

class OstrowskiTest {
  /** The last two Fibonacci numbers below 2^63, on which Euclid's algorithm takes longest. */
  private static final long FIBONACCI_92 = 7540113804746346429L;

  private static final long FIBONACCI_91 = 4660046610375530309L;

  private static void assertAgreesWithBigInteger(
      Backend backend, long modulus, long[] a, long[] b) {
    Ostrowski ring = Ostrowski.of(modulus, backend);
    BigInteger m = BigInteger.valueOf(modulus);
    long[] products =
        IntStream.range(0, a.length)
            .mapToLong(
                i -> BigInteger.valueOf(a[i]).multiply(BigInteger.valueOf(b[i])).mod(m).longValue())
            .toArray();
    assertThat(ring.multiply(a, b)).isEqualTo(products);
    int[] units =
        IntStream.range(0, a.length)
            .filter(i -> BigInteger.valueOf(a[i]).gcd(m).equals(BigInteger.ONE))
            .toArray();
    assertThat(ring.divide(pick(products, units), pick(a, units)))
        .isNotEmpty()
        .isEqualTo(pick(b, units));
  }

  private static long[] pick(long[] values, int[] indices) {
    return IntStream.of(indices).mapToLong(i -> values[i]).toArray();
  }

  @OnEveryBackend
  void reproducesThePublishedExample(Backend backend) {
    Ostrowski ring = Ostrowski.of(45, backend);
    assertThat(ring.multiply(new long[] {14}, new long[] {31})).containsExactly(29);
    assertThat(ring.divide(new long[] {31}, new long[] {14})).containsExactly(44);
  }

  @OnEveryBackend
  void isRightForEveryPairOfASmallModulus(Backend backend) {
    for (long modulus : new long[] {2, 3, 4, 12, 13, 34, 45, 64}) {
      assertAgreesWithBigInteger(
          backend,
          modulus,
          LongStream.range(0, modulus * modulus).map(i -> i / modulus).toArray(),
          LongStream.range(0, modulus * modulus).map(i -> i % modulus).toArray());
    }
  }

  @OnEveryBackend
  void isRightForRandomAndExtremePairsOfALargeModulus(Backend backend) {
    for (long modulus :
        new long[] {1L << 32, (1L << 61) - 1, 1L << 62, FIBONACCI_92, Long.MAX_VALUE}) {
      long[] edges = {0, 1, 2, modulus / 2, modulus / 2 + 1, FIBONACCI_91 % modulus, modulus - 1};
      SplittableRandom random = new SplittableRandom(modulus);
      long[] a = random.longs(777, 0, modulus).toArray();
      long[] b = random.longs(777, 0, modulus).toArray();
      for (int i = 0; i < edges.length * edges.length; i++) {
        a[i] = edges[i / edges.length];
        b[i] = edges[i % edges.length];
      }
      assertAgreesWithBigInteger(backend, modulus, a, b);
    }
  }

  @OnEveryBackend
  void namesTheDivisorThatHasNoInverse(Backend backend) {
    Ostrowski ring = Ostrowski.of(45, backend);
    assertThatThrownBy(() -> ring.divide(new long[] {1, 6}, new long[] {2, 6}))
        .isInstanceOf(BadInputException.class)
        .hasMessage(
            "the divisor 6 (entry 2 of 2) has no inverse modulo 45: both are multiples of 3");
    assertThatThrownBy(() -> ring.divide(new long[] {0}, new long[] {0}))
        .hasMessageContaining("the divisor 0 (entry 1 of 1) has no inverse");
  }

  @OnEveryBackend
  void refusesBadOperandsAndAcceptsEmptyOnes(Backend backend) {
    Ostrowski ring = Ostrowski.of(45, backend);
    assertThat(ring.multiply(new long[0], new long[0])).isEmpty();
    assertThatThrownBy(() -> ring.multiply(new long[1], new long[2]))
        .hasMessageContaining("length");
    assertThatThrownBy(() -> ring.multiply(new long[1], new long[] {45}))
        .hasMessage("entry 1 of the second operand is 45, outside 0 to 44");
    assertThatThrownBy(() -> Ostrowski.of(1, backend)).hasMessageContaining("modulus");
  }
}
