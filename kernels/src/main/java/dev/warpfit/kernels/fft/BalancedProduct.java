package dev.warpfit.kernels.fft;

import java.math.BigInteger;

/** Sums the {@link Columns} of a product, and carries them into balanced digits. */
sealed interface BalancedProduct permits NarrowProduct, WideProduct {
  /** Prepares for factors, and results, whose digits are at most this large in magnitude. */
  static BalancedProduct of(FermatPrime prime, BigInteger digitBound) {
    BigInteger columnBound = digitBound.pow(2).multiply(BigInteger.valueOf(prime.digits()));
    return NarrowProduct.suits(prime.radix(), columnBound)
        ? new NarrowProduct(prime)
        : new WideProduct(prime, columnBound);
  }

  /** Writes the product of the factors that {@code columns} has loaded. */
  void multiply(Columns columns, long[] out, int to);
}
