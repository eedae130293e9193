package dev.warpfit.kernels.fft;

/**
 * The CPU's operations on residues, each k consecutive words of an array. They work in a form of
 * their own, between {@link #load} and {@link #store}. An instance belongs to one thread.
 */
sealed interface Arithmetic permits BalancedArithmetic, BigIntegerArithmetic {
  static Arithmetic of(FermatPrime prime) {
    return BalancedArithmetic.supports(prime)
        ? new BalancedArithmetic(prime)
        : new BigIntegerArithmetic(prime);
  }

  /** Converts canonical digits to the working form. */
  void load(long[] digits, int from, long[] work, int to);

  /** Converts the working form to canonical digits. */
  void store(long[] work, int from, long[] digits, int to);

  /** Writes x * r^shift, for any shift, to another place. */
  void shift(long[] x, int from, int shift, long[] shifted, int to);

  /** Writes x * y * r^shift, for any shift. */
  void multiply(long[] x, int xAt, long[] y, int yAt, int shift, long[] product, int to);

  /**
   * Transforms the first {@code points} residues at the root r^(2k / points), from bit-reversed to
   * natural order. They come from {@link #load} or {@link #multiply}.
   *
   * @return the one of the two arrays that holds the result
   */
  long[] baseTransform(long[] work, long[] spare, int points);
}
