package dev.warpfit.kernels.fft;

import java.math.BigInteger;

/**
 * Rounds a quotient by r with one multiplication. The remainder may exceed r / 2 by a few units.
 */
record NearestQuotient(long factor, int shift) {
  static NearestQuotient by(BigInteger radix) {
    int shift = Math.max(0, radix.bitLength() - 4);
    BigInteger scale = BigInteger.ONE.shiftLeft(66 + shift).subtract(BigInteger.ONE);
    return new NearestQuotient(radix.bitLength() < 4 ? 0 : scale.divide(radix).longValue(), shift);
  }

  /** Returns about 2 * half / r; 0 for a radix below 8. */
  long ofTwice(long half) {
    return ((Math.multiplyHigh(half, factor) >> shift) + 1) >> 1;
  }
}
