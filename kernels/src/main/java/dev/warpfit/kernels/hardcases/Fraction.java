package dev.warpfit.kernels.hardcases;

import java.math.BigInteger;

/** A number modulo 1, with 128 bits. */
record Fraction(long high, long low) {
  /** Returns the fraction units / 2^128. */
  static Fraction of(BigInteger units) {
    return new Fraction(units.shiftRight(64).longValue(), units.longValue());
  }

  /** Returns the carry out of an unsigned addition, given its sum. */
  static long carry(long a, long b, long sum) {
    return ((a & b) | ((a | b) & ~sum)) >>> 63;
  }

  Fraction plus(Fraction other) {
    long sum = low + other.low;
    return new Fraction(high + other.high + carry(low, other.low, sum), sum);
  }

  /** Multiplies by a factor that is not negative. */
  Fraction times(long factor) {
    long overflow = Math.multiplyHigh(low, factor) + ((low >> 63) & factor);
    return new Fraction(high * factor + overflow, low * factor);
  }

  boolean isAtMost(Fraction other) {
    return (high == other.high
            ? Long.compareUnsigned(low, other.low)
            : Long.compareUnsigned(high, other.high))
        <= 0;
  }

  /** Returns the leading bits, as a residue of {@link ExistenceTest#MODULUS}. */
  long leadingBits() {
    return high >>> (64 - ExistenceTest.BITS);
  }
}
