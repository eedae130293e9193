package dev.warpfit.kernels.hardcases;

import static dev.warpfit.kernels.hardcases.ExistenceTest.MODULUS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExistenceTestTest {
  private static long nearest(long a, long b, int length) {
    long nearest = MODULUS;
    for (int t = 0; t < length; t++) {
      nearest = Math.min(nearest, (b - a * t) & (MODULUS - 1));
    }
    return nearest;
  }

  /** Any slope, and those at or near a simple fraction, whose quotients are huge. */
  @Provide
  Arbitrary<Long> slopes() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 40),
            Arbitraries.integers().between(1, 40),
            Arbitraries.longs(),
            Arbitraries.integers().between(0, 63))
        .as((p, q, noise, shift) -> (MODULUS / q * p + (noise >> shift)) & (MODULUS - 1));
  }

  @Property(seed = "7", tries = 3000)
  void neverClearsAnIntervalInWhichBruteForceFindsACase(
      @ForAll ExistenceTest test,
      @ForAll("slopes") long a,
      @ForAll @LongRange(max = MODULUS - 1) long b,
      @ForAll @IntRange(min = 1, max = Shape.MAX_INTERVAL_LENGTH) int length) {
    assertThat(test.clears(a, b, nearest(a, b, length) + 1, length)).isFalse();
  }

  @Test
  void neitherTestMissesACaseOnAnyLineOfASmallCircle() {
    long unit = MODULUS / 64;
    int missed = 0;
    for (long a = 0; a < MODULUS; a += unit) {
      for (long b = 0; b < MODULUS; b += unit) {
        for (int length = 1; length <= 70; length++) {
          long width = nearest(a, b, length) + 1;
          missed += ExistenceTest.regular(a, b, width, length) ? 1 : 0;
          missed += ExistenceTest.lefevre(a, b, width, length) ? 1 : 0;
        }
      }
    }
    assertThat(missed).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void clearsMostRandomLines(ExistenceTest test) {
    SplittableRandom random = new SplittableRandom(1);
    long cleared =
        IntStream.range(0, 2000)
            .filter(
                i ->
                    test.clears(
                        random.nextLong(MODULUS), random.nextLong(MODULUS), 1L << 38, 1 << 15))
            .count();
    assertThat(cleared).isGreaterThan(1900);
  }

  @Property(seed = "7", tries = 300)
  void decidesAFlatLineExactly(
      @ForAll ExistenceTest test,
      @ForAll @LongRange(min = -(1L << 45), max = 1L << 45) long slope,
      @ForAll @LongRange(min = MODULUS / 4, max = MODULUS / 4 * 3 - 1) long b) {
    long a = slope & (MODULUS - 1);
    assertThat(test.clears(a, b, nearest(a, b, 1 << 15), 1 << 15)).isTrue();
  }
}
