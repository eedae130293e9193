package dev.warpfit.kernels;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded random numbers, half of which are the ones that break carries and reductions. */
public final class Awkward {
  private final Random random;

  public Awkward(long seed) {
    random = new Random(seed);
  }

  /** Returns a size from {@code least} to {@code most}. */
  public int size(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  /** Returns a value in [0, limit). */
  public BigInteger below(BigInteger limit) {
    int bits = limit.subtract(ONE).bitLength();
    BigInteger value =
        switch (random.nextInt(12)) {
          case 0 -> BigInteger.ZERO;
          case 1 -> ONE;
          case 2, 3 -> limit.subtract(ONE);
          case 4 -> ONE.shiftLeft(random.nextInt(bits + 1)).subtract(ONE);
          case 5 -> extremeWords(bits);
          default -> new BigInteger(bits + Long.SIZE, random);
        };
    return value.mod(limit);
  }

  /** Returns values in [0, limit). */
  public BigInteger[] vector(int length, BigInteger limit) {
    return Stream.generate(() -> below(limit)).limit(length).toArray(BigInteger[]::new);
  }

  /** Returns rows of values in [0, limit). */
  public BigInteger[][] matrix(int rows, int cols, BigInteger limit) {
    return Stream.generate(() -> vector(cols, limit)).limit(rows).toArray(BigInteger[][]::new);
  }

  /** Returns a number whose words are each all ones or all zeros. */
  private BigInteger extremeWords(int bits) {
    BigInteger value = BigInteger.ZERO;
    for (int done = 0; done + Integer.SIZE <= bits; done += Integer.SIZE) {
      long word = random.nextInt(4) == 0 ? 0 : 0xffffffffL;
      value = value.shiftLeft(Integer.SIZE).add(BigInteger.valueOf(word));
    }
    return value;
  }
}
