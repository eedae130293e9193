package dev.warpfit.kernels.fft;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;

/** Finds roots of unity whose order is a power of two. */
final class Roots {
  private Roots() {}

  /** Returns w of the given order, a power of two above 2k, such that w^(order / 2k) = r. */
  static BigInteger ofOrder(int order, FermatPrime prime) {
    BigInteger p = prime.modulus();
    int radixOrder = 2 * prime.digits();
    BigInteger g = leastNonResidue(p).modPow(p.shiftRight(Words.log2(order)), p);
    BigInteger target = g.modPow(BigInteger.valueOf(order / radixOrder), p);
    BigInteger radixSquared = prime.radix().pow(2);
    BigInteger power = prime.radix();
    for (int j = 1; j < radixOrder; j += 2) {
      if (power.equals(target)) {
        return g.modPow(BigInteger.valueOf(j).modInverse(BigInteger.valueOf(radixOrder)), p);
      }
      power = power.multiply(radixSquared).mod(p);
    }
    throw new IllegalStateException(prime + " is not prime");
  }

  /** Returns some root of the given order modulo a small prime that has one. */
  static BigInteger ofWordPrime(int order, BigInteger q) {
    BigInteger c = BigInteger.TWO;
    while (c.modPow(q.shiftRight(1), q).equals(ONE)) {
      c = c.add(ONE);
    }
    return c.modPow(q.shiftRight(Words.log2(order)), q);
  }

  /** The least non-residue is prime, and as p = 1 mod 4, an odd one has (c / p) = (p / c). */
  private static BigInteger leastNonResidue(BigInteger p) {
    if (p.testBit(2)) {
      return BigInteger.TWO;
    }
    BigInteger c = BigInteger.valueOf(3);
    while (!p.modPow(c.shiftRight(1), c).add(ONE).equals(c)) {
      c = c.nextProbablePrime();
    }
    return c;
  }
}
