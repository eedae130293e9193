package dev.warpfit.kernels.fft;

import java.math.BigInteger;

/** Serves the few radices so near 2^64 that a balanced digit has no room for a carry. */
final class BigIntegerArithmetic implements Arithmetic {
  private final FermatPrime prime;
  private final DigitCodec codec;
  private final int k;

  BigIntegerArithmetic(FermatPrime prime) {
    this.prime = prime;
    this.codec = new DigitCodec(prime);
    this.k = prime.digits();
  }

  @Override
  public void load(long[] digits, int from, long[] work, int to) {
    System.arraycopy(digits, from, work, to, k);
  }

  @Override
  public void store(long[] work, int from, long[] digits, int to) {
    System.arraycopy(work, from, digits, to, k);
  }

  @Override
  public void shift(long[] x, int from, int shift, long[] shifted, int to) {
    write(shifted(x, from, shift), shifted, to);
  }

  @Override
  public void multiply(long[] x, int xAt, long[] y, int yAt, int shift, long[] product, int to) {
    write(codec.decode(x, xAt).multiply(shifted(y, yAt, shift)), product, to);
  }

  @Override
  public long[] baseTransform(long[] work, long[] spare, int points) {
    for (int half = 1; half < points; half *= 2) {
      for (int i = 0; i < points; i++) {
        if ((i & half) == 0) {
          BigInteger a = codec.decode(work, i * k);
          BigInteger b = shifted(work, (i + half) * k, i % half * (k / half));
          write(a.add(b), work, i * k);
          write(a.subtract(b), work, (i + half) * k);
        }
      }
    }
    return work;
  }

  private BigInteger shifted(long[] words, int at, int shift) {
    return codec.decode(words, at).multiply(prime.radix().pow(Math.floorMod(shift, 2 * k)));
  }

  private void write(BigInteger value, long[] words, int at) {
    codec.encode(value.mod(prime.modulus()), words, at);
  }
}
