package dev.warpfit.kernels.fft;

/**
 * Divides two words by one through a stored reciprocal (Möller and Granlund, "Improved division by
 * invariant integers"). A record, so that the JIT may trust its fields.
 */
record Divisor(long normalized, int shift, long reciprocal) {
  static Divisor of(long divisor) {
    int shift = Long.numberOfLeadingZeros(divisor);
    return new Divisor(
        divisor << shift, shift, Words.reciprocal(Words.unsigned(divisor), Long.SIZE));
  }

  /** Returns (high * 2^64 + low) / divisor, all unsigned; high is below the divisor. */
  long quotient(long high, long low) {
    long top = (high << shift) | ((low >>> 1) >>> ~shift);
    long bottom = low << shift;
    long fraction = top * reciprocal + bottom;
    long productHigh =
        Math.multiplyHigh(top, reciprocal)
            + ((top >> 63) & reciprocal)
            + ((reciprocal >> 63) & top);
    long quotient = productHigh + top + Words.below(fraction, bottom) + 1;
    long remainder = bottom - quotient * normalized;
    long tooLarge = Words.below(fraction, remainder);
    remainder += normalized & -tooLarge;
    quotient -= tooLarge;
    return remainder + Long.MIN_VALUE >= normalized + Long.MIN_VALUE ? quotient + 1 : quotient;
  }
}
