package dev.warpfit.kernels.fft;

import java.math.BigInteger;

/**
 * Multiplies residues in balanced digits: a negacyclic convolution, then one pass of carries.
 *
 * <p>Java cannot read the carry flag, so a sum of words is kept twice: modulo 2^64, and as the sum
 * of their upper halves. The two give its overflow at the end. The running carry is kept with a
 * bias added that exceeds its magnitude, so that every division is unsigned.
 */
final class BalancedProduct {
  private final int k;
  private final long radix;
  private final long half;
  private final Divisor divisor;

  /** Whether a biased carry needs two words, and so a column three. */
  private final boolean wide;

  /** The words of bias * (r - 1) + r / 2: added to a column, it keeps the carry biased. */
  private final Triple columnOffset;

  /** The words of 2 * bias. */
  private final Triple twiceBias;

  private final long[] window;
  private final long[] columns;

  private record Triple(long low, long middle, long high) {
    static Triple of(BigInteger value) {
      return new Triple(Words.word(value, 0), Words.word(value, 1), Words.word(value, 2));
    }
  }

  /** Prepares for operands whose digits are at most {@code digitBound} in magnitude. */
  BalancedProduct(FermatPrime prime, BigInteger digitBound) {
    k = prime.digits();
    radix = prime.radixWord();
    half = radix >>> 1;
    divisor = Divisor.of(radix);
    BigInteger largestDigit = prime.radix().subtract(BigInteger.ONE);
    BigInteger largestColumn = digitBound.pow(2).multiply(BigInteger.valueOf(k));
    BigInteger bias = largestColumn.divide(largestDigit).add(BigInteger.valueOf(4));
    wide = bias.bitLength() >= Long.SIZE;
    columnOffset = Triple.of(bias.multiply(largestDigit).add(BigInteger.valueOf(half)));
    twiceBias = Triple.of(bias.shiftLeft(1));
    window = new long[2 * k];
    columns = new long[3 * k];
  }

  /** Shares the constants of another, with scratch space of its own. */
  BalancedProduct(BalancedProduct other) {
    k = other.k;
    radix = other.radix;
    half = other.half;
    divisor = other.divisor;
    wide = other.wide;
    columnOffset = other.columnOffset;
    twiceBias = other.twiceBias;
    window = new long[2 * k];
    columns = new long[3 * k];
  }

  /** Writes x * y * r^shift, in digits of magnitude at most r / 2 + 2. */
  void multiply(long[] x, int xAt, long[] y, int yAt, int shift, long[] out, int to) {
    fillWindow(y, yAt, shift);
    if (wide) {
      wideColumns(x, xAt);
      wideCarries(out, to);
    } else {
      narrowColumns(x, xAt);
      narrowCarries(out, to);
    }
  }

  /** Lays y r^shift out so that column m is the dot product of x and the window from k - 1 - m. */
  private void fillWindow(long[] y, int yAt, int shift) {
    for (int t = 0; t < k; t++) {
      int source = k - 1 - t - shift;
      long sign = -(source & k) >> 31;
      long digit = (y[yAt + (source & (k - 1))] ^ sign) - sign;
      window[t] = digit;
      window[t + k] = -digit;
    }
  }

  private void narrowColumns(long[] x, int xAt) {
    for (int m = 0; m < k; m++) {
      int from = k - 1 - m;
      long low = columnOffset.low;
      long lowHalves = low >>> 32;
      long high = columnOffset.middle;
      for (int i = 0; i < k; i++) {
        long a = x[xAt + i];
        long b = window[from + i];
        low += a * b;
        lowHalves += (a * b) >>> 32;
        high += Math.multiplyHigh(a, b);
      }
      columns[m] = low;
      columns[k + m] = high + overflow(low, lowHalves);
    }
  }

  private void wideColumns(long[] x, int xAt) {
    for (int m = 0; m < k; m++) {
      int from = k - 1 - m;
      long low = columnOffset.low;
      long lowHalves = low >>> 32;
      long high = columnOffset.middle;
      long highHalves = high >>> 32;
      for (int i = 0; i < k; i++) {
        long a = x[xAt + i];
        long b = window[from + i];
        long productHigh = Math.multiplyHigh(a, b);
        low += a * b;
        lowHalves += (a * b) >>> 32;
        high += productHigh;
        highHalves += productHigh >> 32;
      }
      high += overflow(low, lowHalves);
      columns[m] = low;
      columns[k + m] = high;
      columns[2 * k + m] = columnOffset.high + overflow(high, highHalves);
    }
  }

  /** Returns floor(sum / 2^64), given the sum modulo 2^64 and that of the terms' upper halves. */
  private static long overflow(long wrapped, long upperHalves) {
    return (upperHalves + ((wrapped - (upperHalves << 32)) >>> 32)) >> 32;
  }

  private void narrowCarries(long[] out, int to) {
    long carry = 0;
    for (int m = 0; m < k; m++) {
      long low = columns[m] + carry;
      carry = divisor.quotient(columns[k + m] + Words.below(low, carry), low);
      out[to + m] = low - carry * radix - half;
    }
    wrap(0, twiceBias.low - carry, out, to);
  }

  private void wideCarries(long[] out, int to) {
    long carryLow = 0;
    long carryHigh = 0;
    for (int m = 0; m < k; m++) {
      long low = columns[m] + carryLow;
      long increment = carryHigh + Words.below(low, carryLow);
      long middle = columns[k + m] + increment;
      carryHigh = divisor.quotient(columns[2 * k + m] + Words.below(middle, increment), middle);
      carryLow = divisor.quotient(middle - carryHigh * radix, low);
      out[to + m] = low - carryLow * radix - half;
    }
    long high = twiceBias.middle - carryHigh - Words.below(twiceBias.low, carryLow);
    wrap(high, twiceBias.low - carryLow, out, to);
  }

  /** Adds what is due at digit 0: the bias that the first carry lacked, less the last carry. */
  private void wrap(long dueHigh, long dueLow, long[] out, int to) {
    long low = out[to] + half + dueLow;
    long carry = divisor.quotient(dueHigh + Words.below(low, dueLow), low);
    out[to] = low - carry * radix - half;
    for (int i = 1; ; i++) {
      if (i == k) {
        i = 0;
        carry = -carry;
      }
      long digit = out[to + i];
      if (Math.abs(digit) <= half - Math.abs(carry) || Math.abs(carry) <= 2) {
        out[to + i] = digit + carry;
        return;
      }
      long next =
          radix >>> 62 == 0
              ? Math.floorDiv(digit + carry + half, radix)
              : (Long.signum(digit) + Long.signum(carry)) / 2;
      out[to + i] = digit + carry - next * radix;
      carry = next;
    }
  }
}
