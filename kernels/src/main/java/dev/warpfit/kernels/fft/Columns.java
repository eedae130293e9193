package dev.warpfit.kernels.fft;

import java.math.BigInteger;

/**
 * The negacyclic convolution of two residues in signed digits, before any carry.
 *
 * <p>Java cannot read the carry flag, so a sum of words is kept twice: modulo 2^64, and as the sum
 * of the terms' upper halves. The two give its overflow at the end.
 */
final class Columns {
  /** Bits dropped from a product of 32-bit digits, so that 1024 of them add up within a word. */
  static final int DROPPED_BITS = 12;

  /** Digits in the innermost loops, which the JIT unrolls fully since the count is constant. */
  private static final int RUN = 8;

  /** With fewer digits, Winograd's corrections cost what his pairs save. */
  private static final int LEAST_PAIRED_DIGITS = 16;

  /** The words of each column, in two's complement. */
  final long[] low;

  final long[] middle;
  final long[] high;

  private final int k;
  private final boolean paired;

  /** The first factor, padded with zeros to a whole run. */
  private final long[] factor;

  /** The second factor: column m is the dot product of the first and this, from k - 1 - m on. */
  private final long[] window;

  private final long[] zeros;

  /** A sum of double words. */
  private record Sum(long lows, long lowHalves, long highs, long highHalves) {
    static final Sum ZERO = new Sum(0, 0, 0, 0);

    Sum negate() {
      return new Sum(-lows, -lowHalves, -highs, -highHalves);
    }
  }

  Columns(int k, BigInteger digitBound) {
    this.k = k;
    paired = k >= LEAST_PAIRED_DIGITS && digitBound.bitLength() < Long.SIZE - 1;
    factor = new long[Math.max(k, RUN)];
    window = new long[k + factor.length];
    zeros = new long[k];
    low = new long[k];
    middle = new long[k];
    high = new long[k];
  }

  /** Takes the factors x and y r^shift. */
  void load(long[] x, int xAt, long[] y, int yAt, int shift) {
    for (int t = 0; t < k; t++) {
      int source = k - 1 - t - shift;
      long sign = -(long) (source & k) >> 63;
      long digit = (y[yAt + (source & (k - 1))] ^ sign) - sign;
      factor[t] = x[xAt + t];
      window[t] = digit;
      window[t + k] = -digit;
    }
  }

  /**
   * For digits whose products fit a word. Sets the low words, and in {@link #middle} each column
   * over 2^{@link #DROPPED_BITS}, too small by less than k.
   */
  void sumRoughly() {
    for (int m = 0; m < k; m++) {
      long sum = 0;
      long upper = 0;
      for (int run = 0; run < factor.length; run += RUN) {
        int from = k - 1 - m + run;
        for (int i = 0; i < RUN; i++) {
          long product = factor[run + i] * window[from + i];
          sum += product;
          upper += product >> DROPPED_BITS;
        }
      }
      low[m] = sum;
      middle[m] = upper;
    }
  }

  /** Sets all three words of each column. */
  void sumExactly() {
    if (paired) {
      sumByWinograd();
    } else {
      for (int m = 0; m < k; m++) {
        sumProducts(m);
      }
    }
  }

  private void sumProducts(int m) {
    long lows = 0;
    long lowHalves = 0;
    long highs = 0;
    long highHalves = 0;
    for (int run = 0; run < factor.length; run += RUN) {
      int from = k - 1 - m + run;
      for (int i = 0; i < RUN; i++) {
        long a = factor[run + i];
        long b = window[from + i];
        long productHigh = Math.multiplyHigh(a, b);
        lows += a * b;
        lowHalves += (a * b) >>> 32;
        highs += productHigh;
        highHalves += productHigh >> 32;
      }
    }
    set(m, new Sum(lows, lowHalves, highs, highHalves));
  }

  /**
   * Winograd's inner product halves the multiplications, but each column gets a surplus from either
   * factor alone. That of the window repeats every second column, so there are only three.
   */
  private void sumByWinograd() {
    Sum ofFactor = sumPairs(Sum.ZERO, factor, zeros, 0);
    for (int parity = 0; parity < 2; parity++) {
      Sum start = sumPairs(ofFactor, zeros, window, parity).negate();
      for (int offset = parity; offset < k; offset += 2) {
        set(k - 1 - offset, sumPairs(start, factor, window, offset));
      }
    }
  }

  private Sum sumPairs(Sum start, long[] x, long[] y, int offset) {
    long lows = start.lows;
    long lowHalves = start.lowHalves;
    long highs = start.highs;
    long highHalves = start.highHalves;
    for (int run = 0; run < k; run += RUN) {
      int from = offset + run;
      for (int i = 0; i < RUN; i += 2) {
        long a = x[run + i] + y[from + i + 1];
        long b = x[run + i + 1] + y[from + i];
        long productHigh = Math.multiplyHigh(a, b);
        lows += a * b;
        lowHalves += (a * b) >>> 32;
        highs += productHigh;
        highHalves += productHigh >> 32;
      }
    }
    return new Sum(lows, lowHalves, highs, highHalves);
  }

  private void set(int column, Sum sum) {
    long second = sum.highs + overflow(sum.lows, sum.lowHalves);
    low[column] = sum.lows;
    middle[column] = second;
    high[column] = overflow(second, sum.highHalves);
  }

  /** Returns floor(sum / 2^64), given the sum modulo 2^64 and that of the terms' upper halves. */
  private static long overflow(long wrapped, long upperHalves) {
    return (upperHalves + ((wrapped - (upperHalves << 32)) >> 32)) >> 32;
  }
}
