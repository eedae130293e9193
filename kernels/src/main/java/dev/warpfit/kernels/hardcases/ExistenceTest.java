package dev.warpfit.kernels.hardcases;

/**
 * The tests that prove an interval free of cases without visiting its inputs. Both follow the
 * continued fraction of a line's slope, and both lead to the same cases.
 */
public enum ExistenceTest {
  /**
   * Gouicem's test. It keeps more intervals, but takes nearly the same steps on neighbouring ones,
   * which suits a GPU.
   */
  REGULAR,
  /** Lefèvre's test. It keeps fewer intervals, in a number of steps that varies widely. */
  LEFEVRE;

  static final int BITS = 62;
  static final long MODULUS = 1L << BITS;

  /** A line with a smaller slope moves by less than half the modulus over any interval. */
  private static final long FLAT = MODULUS / 2 / Shape.MAX_INTERVAL_LENGTH;

  /**
   * Returns true only if (b - a t) mod MODULUS is at least the width for every t below the length.
   * False means "maybe", since the tests also look at some larger t.
   */
  boolean clears(long a, long b, long width, int length) {
    // On a flat line one test is slow and the other nearly always says "maybe". Its ends decide.
    long signed = a < MODULUS / 2 ? a : a - MODULUS;
    if (Math.abs(signed) < FLAT) {
      long last = b - signed * (length - 1);
      return b >= width && last >= width && last < MODULUS;
    }
    return this == REGULAR ? regular(a, b, width, length) : lefevre(a, b, width, length);
  }

  // In both tests the first u + v multiples of a cut the circle into u gaps of p and v gaps of q,
  // and d is the distance from b down to the nearest of them.

  static boolean regular(long a, long b, long width, int length) {
    long p = a;
    long q = MODULUS;
    long d = b;
    long u = 0;
    long v = 1;
    while (p != 0) {
      long k = q / p;
      q -= k * p;
      u += k * v;
      d %= p;
      if (u + v >= length || q == 0) {
        return d >= width;
      }
      k = p / q;
      p -= k * q;
      v += k * u;
      // Subtracts p if d >= p, without a branch, which could not be predicted. Else d < p < q.
      d = (d - (p & ~((d - p) >> 63))) % q;
      if (u + v >= length) {
        return d >= width;
      }
    }
    return d % q >= width;
  }

  static boolean lefevre(long a, long b, long width, int length) {
    long p = a;
    long q = MODULUS - a;
    long d = b;
    long u = 1;
    long v = 1;
    if (d < width) {
      return false;
    }
    while (p != 0 && q != 0) {
      if (d < p) {
        long k = q / p;
        q -= k * p;
        u += k * v;
        if (u + v >= length) {
          return true;
        }
        p -= q;
        v += u;
      } else {
        d -= p;
        if (d < width) {
          return false;
        }
        long k = p / q;
        p -= k * q;
        v += k * u;
        if (u + v >= length) {
          return true;
        }
        q -= p;
        u += v;
      }
    }
    return d % (p + q) >= width;
  }
}
