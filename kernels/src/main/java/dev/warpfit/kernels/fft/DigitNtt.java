package dev.warpfit.kernels.fft;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.List;

/** The two primes and the roots of the NTT-based product; see {@code product_ntt.cu}. */
final class DigitNtt {
  private static final List<BigInteger> PRIMES =
      List.of(BigInteger.valueOf(0x3fffc00000000001L), BigInteger.valueOf(0x3ffac00000000001L));

  private DigitNtt() {}

  /** Tells whether the two primes determine every column, which may be as large as ±k r^2. */
  static boolean suits(FermatPrime prime) {
    BigInteger range = prime.radix().pow(2).multiply(BigInteger.valueOf(2L * prime.digits()));
    return PRIMES.get(0).multiply(PRIMES.get(1)).compareTo(range) > 0;
  }

  /** Returns 2k words for each prime, in Montgomery's form. */
  static long[] roots(int k) {
    long[] roots = new long[4 * k];
    for (int i = 0; i < PRIMES.size(); i++) {
      BigInteger q = PRIMES.get(i);
      BigInteger root = Roots.ofWordPrime(2 * k, q);
      int at = 2 * k * i;
      for (int t = 1; t < k; t++) {
        BigInteger exponent = BigInteger.valueOf(Words.bitReverse(t, k));
        roots[at + t] = scaled(root.modPow(exponent, q), q);
        roots[at + k + t] = scaled(root.modPow(exponent.negate(), q), q);
      }
      roots[at] = scaled(ONE.shiftLeft(Long.SIZE - Words.log2(k)), q);
    }
    return roots;
  }

  private static long scaled(BigInteger value, BigInteger q) {
    return value.shiftLeft(Long.SIZE).mod(q).longValue();
  }
}
