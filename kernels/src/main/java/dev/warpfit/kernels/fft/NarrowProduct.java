package dev.warpfit.kernels.fft;

import java.math.BigInteger;

/**
 * The product when a column divided by r fits a word. Digits are redundant, so no division has to
 * be exact: a column's leading bits give a quotient within 3 of the true one, its low word gives
 * the remainder that goes with it, and a second, small carry balances the digit. No column waits
 * for the one before.
 */
final class NarrowProduct implements BalancedProduct {
  /** From here on, what is dropped from a column is less than r / 4. */
  private static final int LEAST_RADIX_BITS = 25;

  private final int k;
  private final long radix;
  private final boolean halfWords;
  private final NearestQuotient nearest;

  /** A column's leading bits are those from this one up. It is the radix's highest. */
  private final int leadingShift;

  /** 2^leadingShift / r - 1, in units of 2^-64. */
  private final long reciprocal;

  NarrowProduct(FermatPrime prime) {
    k = prime.digits();
    BigInteger r = prime.radix();
    radix = prime.radixWord();
    nearest = NearestQuotient.by(r);
    leadingShift = r.bitLength() - 1;
    reciprocal = BigInteger.ONE.shiftLeft(Long.SIZE + leadingShift).divide(r).longValue();
    halfWords = r.bitLength() <= Integer.SIZE;
  }

  static boolean suits(BigInteger radix, BigInteger columnBound) {
    BigInteger digitAndCarry =
        columnBound.shiftRight(radix.bitLength() - 1).add(radix.shiftLeft(2));
    return radix.bitLength() >= LEAST_RADIX_BITS && digitAndCarry.bitLength() < Long.SIZE;
  }

  @Override
  public void multiply(Columns columns, long[] out, int to) {
    if (halfWords) {
      columns.sumRoughly();
    } else {
      columns.sumExactly();
    }
    long carry = -quotient(leadingBits(columns, k - 1));
    long smallCarry = 0;
    for (int m = 0; m < k; m++) {
      long quotient = quotient(leadingBits(columns, m));
      long digit = columns.low[m] - quotient * radix + carry;
      long excess = nearest.ofTwice(digit >> 1);
      out[to + m] = digit - excess * radix + smallCarry;
      carry = quotient;
      smallCarry = excess;
    }
    out[to] -= smallCarry;
  }

  private long quotient(long leadingBits) {
    return leadingBits + Math.multiplyHigh(leadingBits, reciprocal);
  }

  private long leadingBits(Columns columns, int m) {
    return halfWords
        ? columns.middle[m] >> (leadingShift - Columns.DROPPED_BITS)
        : columns.middle[m] << -leadingShift | columns.low[m] >>> leadingShift;
  }
}
