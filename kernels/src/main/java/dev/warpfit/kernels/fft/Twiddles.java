package dev.warpfit.kernels.fft;

import java.math.BigInteger;

/**
 * A constant times every power of a transform's root w, in the working form of {@link Arithmetic}.
 * Since w^(N / 2k) = r, only the first N / 2k are stored, and the rest are shifts of those.
 */
final class Twiddles {
  private final int k;
  private final int logCount;
  private final long[] table;

  /** Whether a product by a power of r may be a shift, which carries nothing. */
  private final boolean shiftsSuffice;

  Twiddles(FermatPrime prime, int length, BigInteger constant) {
    Arithmetic arithmetic = Arithmetic.of(prime);
    DigitCodec codec = new DigitCodec(prime);
    k = prime.digits();
    int count = Math.max(1, length / (2 * k));
    logCount = Words.log2(count);
    // With a smaller radix, digits would outgrow their bound from pass to pass.
    shiftsSuffice =
        constant.equals(BigInteger.ONE) && Long.compareUnsigned(prime.radixWord(), 8L * k) >= 0;
    table = new long[count * k];
    long[] root = new long[k];
    arithmetic.load(codec.encode(prime.root(length)), 0, root, 0);
    arithmetic.load(codec.encode(constant), 0, table, 0);
    for (int at = k; at < table.length; at += k) {
      arithmetic.multiply(table, at - k, root, 0, 0, table, at);
    }
  }

  /** Writes constant * w^exponent. */
  void get(Arithmetic arithmetic, int exponent, long[] out, int to) {
    arithmetic.shift(table, offset(exponent), exponent >> logCount, out, to);
  }

  /** Writes x * constant * w^exponent. The exponent may be negative; it is 0 if N is below 2k. */
  void multiply(Arithmetic arithmetic, long[] x, int from, int exponent, long[] out, int to) {
    if (shiftsSuffice && offset(exponent) == 0) {
      arithmetic.shift(x, from, exponent >> logCount, out, to);
    } else {
      arithmetic.multiply(x, from, table, offset(exponent), exponent >> logCount, out, to);
    }
  }

  private int offset(int exponent) {
    return (exponent & ((1 << logCount) - 1)) * k;
  }
}
