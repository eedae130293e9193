package dev.warpfit.emulator;

import java.util.SplittableRandom;

/** Seeded 64-bit words that are rich in the edge cases of integers, floats and doubles. */
final class Words {
  private static final double[] EDGES = {
    0,
    1,
    0.5,
    3,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NaN,
    Float.MIN_VALUE,
    Float.MIN_NORMAL,
    Float.MAX_VALUE,
    65_504,
    0x1p31,
    0x1p63
  };

  private final SplittableRandom random;
  private long last;

  Words(long seed) {
    random = new SplittableRandom(seed);
  }

  long next() {
    double edge = EDGES[random.nextInt(EDGES.length)] * (random.nextBoolean() ? 1 : -1);
    last =
        switch (random.nextInt(10)) {
          case 0 -> Double.doubleToLongBits(edge);
          case 1 -> (long) Float.floatToIntBits((float) edge) << 32;
          case 2 -> random.nextInt(-3, 40);
          case 3 -> (1L << random.nextInt(64)) - random.nextInt(2);
          case 4 -> last ^ (random.nextBoolean() ? Long.MIN_VALUE : 0);
          case 5 -> last + (random.nextLong() >> random.nextInt(6, 64));
          case 6 -> Double.doubleToLongBits(random.nextDouble(-4, 4));
          case 7 -> random.nextLong() & (-1L << random.nextInt(64));
          default -> random.nextLong();
        };
    return last;
  }
}
