package dev.warpfit.kernels.dot;

import dev.warpfit.BadInputException;

/**
 * The dot product on one core, with two multiplications a term and no carries.
 *
 * <p>One sum takes each product's bits from 52 up, and another wraps modulo 2^64. Within a slice
 * the products' low 52 bits add up to less than 2^63, so the wrapped sum gives them back exactly.
 */
final class CpuDot {
  private static final int LOW_BITS = 52;
  private static final long LOW_MASK = (1L << LOW_BITS) - 1;
  private static final int SLICE = 1024;

  // The total so far, in base 2^52.
  private long digit0;
  private long digit1;
  private long digit2;

  private CpuDot() {}

  /** Returns the dot product of entries known to be residues. */
  static long ofResidues(long[] a, long[] b, long p) {
    return compute(a, b, p, false);
  }

  /** Returns the dot product, checking each slice's entries while they are in the cache. */
  static long ofUnchecked(long[] a, long[] b, long p) {
    return compute(a, b, p, true);
  }

  static void requireResidues(long[] entries, int from, int to, long p) {
    long signs = 0;
    for (int i = from; i < to; i++) {
      signs |= entries[i] | (p - 1 - entries[i]);
    }
    if (signs >= 0) {
      return;
    }
    for (int i = from; i < to; i++) {
      if (entries[i] < 0 || entries[i] >= p) {
        throw outsideField(i, entries[i], p);
      }
    }
  }

  static BadInputException outsideField(int index, Number entry, long p) {
    return new BadInputException(
        "entry " + index + " is outside the field: " + entry + " is not from 0 to " + (p - 1));
  }

  private static long compute(long[] a, long[] b, long p, boolean check) {
    CpuDot total = new CpuDot();
    int from = 0;
    while (from < a.length) {
      int to = from + Math.min(SLICE, a.length - from);
      if (check) {
        requireResidues(a, from, to, p);
        requireResidues(b, from, to, p);
      }
      total.addSlice(a, b, from, to);
      from = to;
    }
    return combine(new long[] {total.digit0, total.digit1, total.digit2}, LOW_BITS, p);
  }

  /** Returns the total of {@code digits[i] 2^(i digitBits)} mod p, for digits of 0 or more. */
  static long combine(long[] digits, int digitBits, long p) {
    // A shift by up to 11 bits keeps a residue below 2^63.
    long total = 0;
    for (int i = digits.length - 1; i >= 0; i--) {
      for (int left = digitBits; left > 0 && total != 0; left -= 11) {
        total = (total << Math.min(left, 11)) % p;
      }
      total = (total + digits[i] % p) % p;
    }
    return total;
  }

  private void addSlice(long[] a, long[] b, int from, int to) {
    long high = 0;
    long wrapped = 0;
    for (int i = from; i < to; i++) {
      high += Math.multiplyHigh(a[i] << 6, b[i] << 6);
      wrapped += a[i] * b[i];
    }
    digit0 += wrapped - (high << LOW_BITS);
    digit1 += high + (digit0 >>> LOW_BITS);
    digit2 += digit1 >>> LOW_BITS;
    digit0 &= LOW_MASK;
    digit1 &= LOW_MASK;
  }
}
