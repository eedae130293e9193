package dev.warpfit.kernels.block;

import dev.warpfit.BadInputException;
import dev.warpfit.kernels.words.Words;
import java.math.BigInteger;

/** An odd modulus, and the width of the narrowest kernels that hold it. */
record Modulus(BigInteger value) {
  private static final int MAX_BITS = 1024;

  Modulus {
    if (value.compareTo(BigInteger.TWO) <= 0) {
      throw new BadInputException("the modulus must be at least 3, but it is " + value);
    }
    if (value.bitLength() > MAX_BITS) {
      throw new BadInputException(
          "the modulus may have at most " + MAX_BITS + " bits, but it has " + value.bitLength());
    }
    if (!value.testBit(0)) {
      throw new BadInputException("the modulus must be odd, but it is even");
    }
  }

  /** Returns 16, 24 or 32. */
  int words() {
    return Math.max(16, 8 * Words.ceilDiv(Words.count(value), 8));
  }

  boolean holds(BigInteger entry) {
    return entry.signum() >= 0 && entry.compareTo(value) < 0;
  }

  BigInteger multiply(BigInteger a, BigInteger b) {
    return a.multiply(b).mod(value);
  }

  BigInteger invert(BigInteger nonZero) {
    try {
      return nonZero.modInverse(value);
    } catch (ArithmeticException e) {
      throw new BadInputException(
          "elimination needs a prime modulus, but this one has the factor " + nonZero.gcd(value),
          e);
    }
  }
}
