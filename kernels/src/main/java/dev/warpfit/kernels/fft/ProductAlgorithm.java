package dev.warpfit.kernels.fft;

/**
 * How a GPU multiplies two residues. The result is the same, and the CPU has only the plain way.
 */
public enum ProductAlgorithm {
  /** Whichever has the lower predicted time, among those that suit the prime. */
  FASTEST,
  /** k^2 word products. */
  PLAIN,
  /** Transforms of the digits modulo two 62-bit primes, which needs 2 k r^2 below their product. */
  NTT
}
