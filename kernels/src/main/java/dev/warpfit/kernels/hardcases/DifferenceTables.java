package dev.warpfit.kernels.hardcases;

import java.math.BigInteger;

/**
 * Generates a block's parabolas by additions alone.
 *
 * <p>With n inputs an interval, P(kn + t) is the sum of a_j(k) C(t, j), where a_j(k) is the j-th
 * forward difference of P at kn, and itself a polynomial in k. Table j holds the differences of a_j
 * in k, for j up to 2. Only fractions matter, so the entries wrap at 128 bits and their sums are
 * exact. An entry is two words, the low one first; the kernels read the same layout.
 */
final class DifferenceTables {
  static final int ORDERS = 3;

  /** The fraction bits of the coefficients that tables are made from. */
  static final int COEFFICIENT_BITS = 256;

  /** Where each table begins, in words, and where the last one ends. */
  private static final int VALUE = 0;

  private static final int SLOPE = VALUE + 2 * (Shape.MAX_DEGREE + 1);
  private static final int CURVATURE = SLOPE + 2 * Shape.MAX_DEGREE;
  static final int WORDS = CURVATURE + 2 * (Shape.MAX_DEGREE - 1);

  private final long[] words;
  private final int degree;

  private DifferenceTables(long[] words, int degree) {
    this.words = words;
    this.degree = degree;
  }

  /** Tabulates a polynomial at its first interval. */
  static DifferenceTables of(BigInteger[] polynomial, int intervalLength) {
    int degree = polynomial.length - 1;
    BigInteger[][] differences = new BigInteger[degree + 1][ORDERS];
    for (int k = 0; k <= degree; k++) {
      for (int t = 0; t < ORDERS; t++) {
        differences[k][t] = evaluate(polynomial, (long) k * intervalLength + t);
      }
      takeDifferences(differences[k]);
    }
    long[] words = new long[WORDS];
    int[] starts = {VALUE, SLOPE, CURVATURE};
    for (int order = 0; order < ORDERS; order++) {
      BigInteger[] table = new BigInteger[degree + 1 - order];
      for (int k = 0; k < table.length; k++) {
        table[k] = differences[k][order];
      }
      takeDifferences(table);
      for (int level = 0; level < table.length; level++) {
        int at = starts[order] + 2 * level;
        words[at] = table[level].shiftRight(COEFFICIENT_BITS - 128).longValue();
        words[at + 1] = table[level].shiftRight(COEFFICIENT_BITS - 64).longValue();
      }
    }
    return new DifferenceTables(words, degree);
  }

  DifferenceTables copy() {
    return new DifferenceTables(words(), degree);
  }

  long[] words() {
    return words.clone();
  }

  /** Returns the current interval's parabola. */
  Parabola parabola() {
    return new Parabola(entry(VALUE), entry(SLOPE), entry(CURVATURE));
  }

  /** Moves to the next interval. */
  void step() {
    step(VALUE, degree);
    step(SLOPE, degree - 1);
    step(CURVATURE, degree - 2);
  }

  private void step(int start, int levels) {
    for (int at = start; at < start + 2 * levels; at += 2) {
      Fraction sum = entry(at).plus(entry(at + 2));
      words[at] = sum.low();
      words[at + 1] = sum.high();
    }
  }

  private Fraction entry(int at) {
    return new Fraction(words[at + 1], words[at]);
  }

  private static BigInteger evaluate(BigInteger[] polynomial, long t) {
    BigInteger value = BigInteger.ZERO;
    for (int j = polynomial.length - 1; j >= 0; j--) {
      value = value.multiply(BigInteger.valueOf(t)).add(polynomial[j]);
    }
    return value;
  }

  /** Replaces values at 0, 1, 2, ... by the forward differences at 0. */
  private static void takeDifferences(BigInteger[] values) {
    for (int level = 1; level < values.length; level++) {
      for (int i = values.length - 1; i >= level; i--) {
        values[i] = values[i].subtract(values[i - 1]);
      }
    }
  }
}
