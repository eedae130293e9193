package dev.warpfit.kernels.fft;

import java.math.BigInteger;

/**
 * Arithmetic on signed digits of magnitude about r / 2. The form is redundant, so p - 1 is no
 * special case, negation is free, and a butterfly needs no carries until the words are nearly full.
 */
final class BalancedArithmetic implements Arithmetic {
  /** Near 2^64, a carrying butterfly may leave a digit up to 16 beyond r / 2. */
  private static final long LARGEST_RADIX = -64;

  private final int k;
  private final long radix;
  private final long half;

  /** How many stages in a row may double the digits without overflow. */
  private final int lazyStages;

  private final NearestQuotient nearest;
  private final Columns columns;
  private final BalancedProduct product;

  BalancedArithmetic(FermatPrime prime) {
    BigInteger r = prime.radix();
    k = prime.digits();
    radix = prime.radixWord();
    half = radix >>> 1;
    // Covers the carries, and the growth in a base transform of a radix too small to carry at all.
    BigInteger digitBound = r.shiftRight(1).add(BigInteger.valueOf(16L * k + 16));
    lazyStages = Math.max(0, Long.SIZE - 1 - digitBound.bitLength());
    nearest = NearestQuotient.by(r);
    columns = new Columns(k, digitBound);
    product = BalancedProduct.of(prime, digitBound);
  }

  static boolean supports(FermatPrime prime) {
    return Long.compareUnsigned(prime.radixWord(), LARGEST_RADIX) <= 0;
  }

  @Override
  public void load(long[] digits, int from, long[] work, int to) {
    long carryMask = 0;
    for (int i = 0; i < k; i++) {
      long digit = digits[from + i];
      long upperHalfMask = (half - 1 - digit) >> 63;
      work[to + i] = digit - (radix & upperHalfMask) - carryMask;
      carryMask = upperHalfMask;
    }
    work[to] += carryMask;
  }

  @Override
  public void store(long[] work, int from, long[] digits, int to) {
    long carry = 0;
    for (int i = 0; i < k; i++) {
      long digit = work[from + i] + carry;
      carry = digit >> 63;
      digit += radix & carry;
      if (Words.below(digit, radix) == 0) {
        carry += Math.floorDiv(digit, radix);
        digit = Math.floorMod(digit, radix);
      }
      digits[to + i] = digit;
    }
    long lowest = digits[to] - carry;
    if (Words.below(lowest, radix) == 1) {
      digits[to] = lowest;
    } else {
      wrapCarry(digits, to, carry);
    }
  }

  /** Adds carry * r^k = -carry to canonical digits. */
  private void wrapCarry(long[] digits, int at, long carryOut) {
    BigInteger r = Words.unsigned(radix);
    long carry = carryOut;
    while (carry != 0) {
      if (carry == 1 && isZero(digits, at)) {
        digits[at + k - 1] = radix;
        return;
      }
      carry = -carry;
      for (int i = at; i < at + k && carry != 0; i++) {
        BigInteger sum = Words.unsigned(digits[i]).add(BigInteger.valueOf(carry));
        BigInteger digit = sum.mod(r);
        digits[i] = digit.longValue();
        carry = sum.subtract(digit).divide(r).longValue();
      }
    }
  }

  private boolean isZero(long[] digits, int at) {
    long any = 0;
    for (int i = 0; i < k; i++) {
      any |= digits[at + i];
    }
    return any == 0;
  }

  @Override
  public void shift(long[] x, int from, int shift, long[] shifted, int to) {
    for (int m = 0; m < k; m++) {
      long digit = x[from + ((m - shift) & (k - 1))];
      shifted[to + m] = ((m - shift) & k) == 0 ? digit : -digit;
    }
  }

  @Override
  public void multiply(long[] x, int xAt, long[] y, int yAt, int shift, long[] out, int to) {
    columns.load(x, xAt, y, yAt, shift);
    product.multiply(columns, out, to);
  }

  @Override
  public long[] baseTransform(long[] work, long[] spare, int points) {
    long[] in = work;
    long[] out = spare;
    int room = lazyStages;
    for (int gap = 1; gap < points; gap *= 2) {
      if (room > 0 && 2 * gap < points) {
        lazyStage(in, out, points, gap);
        room--;
      } else {
        carryingStage(in, out, points, gap);
        room = lazyStages;
      }
      long[] written = out;
      out = in;
      in = written;
    }
    return in;
  }

  /** Takes (a, b) to a ± b r^s for all pairs of residues {@code gap} apart, digit by digit. */
  private void lazyStage(long[] in, long[] out, int points, int gap) {
    int mask = k - 1;
    int distance = gap * k;
    int step = k / gap;
    for (int block = 0; block < points * k; block += 2 * distance) {
      for (int a = block, shift = 0; shift < k; a += k, shift += step) {
        int b = a + distance;
        for (int m = 0; m < k; m++) {
          long sign = ((long) m - shift) >> 63;
          long x = in[a + m];
          long y = (in[b + ((m - shift) & mask)] ^ sign) - sign;
          out[a + m] = x + y;
          out[b + m] = x - y;
        }
      }
    }
  }

  /** The same, and passes the nearest multiple of r in each digit on to the next. */
  private void carryingStage(long[] in, long[] out, int points, int gap) {
    int distance = gap * k;
    int step = k / gap;
    for (int block = 0; block < points * k; block += 2 * distance) {
      for (int a = block, shift = 0; shift < k; a += k, shift += step) {
        carryingButterfly(in, out, a, a + distance, shift);
      }
    }
  }

  private void carryingButterfly(long[] in, long[] out, int a, int b, int shift) {
    long sumCarry = 0;
    long differenceCarry = 0;
    for (int m = 0; m < k; m++) {
      long sign = ((long) m - shift) >> 63;
      long x = in[a + m];
      long y = (in[b + ((m - shift) & (k - 1))] ^ sign) - sign;
      // x ± y may overflow, but neither its half nor what remains after the carry does.
      long sumQuotient = nearest.ofTwice((x >> 1) + (y >> 1));
      long differenceQuotient = nearest.ofTwice((x >> 1) - (y >> 1));
      out[a + m] = x + y - sumQuotient * radix + sumCarry;
      out[b + m] = x - y - differenceQuotient * radix + differenceCarry;
      sumCarry = sumQuotient;
      differenceCarry = differenceQuotient;
    }
    out[a] -= sumCarry;
    out[b] -= differenceCarry;
  }
}
