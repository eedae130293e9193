package dev.warpfit.kernels.fft;

/** How a GPU multiplies polynomials. The result is the same, and the CPU transforms modulo p. */
public enum PolynomialAlgorithm {
  /** Whichever has the lower predicted time, among those that suit the length. */
  FASTEST,
  /** Transforms modulo p. */
  BIG_PRIME,
  /** Transforms modulo many 31-bit primes, recombined by the Chinese remainder theorem. */
  SMALL_PRIMES
}
