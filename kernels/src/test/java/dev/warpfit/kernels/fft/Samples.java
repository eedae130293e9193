package dev.warpfit.kernels.fft;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded residues, rich in those that make carries run far and columns grow large. */
final class Samples {
  private final FermatPrime prime;
  private final Random random;
  private final List<BigInteger> edges;

  Samples(FermatPrime prime, long seed) {
    this.prime = prime;
    this.random = new Random(seed);
    BigInteger p = prime.modulus();
    BigInteger r = prime.radix();
    BigInteger allDigitsOne = p.subtract(TWO).divide(r.subtract(ONE));
    this.edges =
        Stream.of(
                ZERO,
                ONE,
                p.subtract(ONE),
                p.subtract(TWO),
                ONE.shiftLeft(p.bitLength() - 1).subtract(ONE),
                r.pow(prime.digits() - 1),
                allDigitsOne.multiply(r.shiftRight(1)),
                allDigitsOne.multiply(r.shiftRight(1).subtract(ONE)))
            .toList();
  }

  /** Returns 0, 1, p - 1, p - 2, all ones in binary, and the extremes of balanced digits. */
  List<BigInteger> edges() {
    return edges;
  }

  BigInteger[] vector(int length) {
    return Stream.generate(this::residue).limit(length).toArray(BigInteger[]::new);
  }

  /** Returns residues as an application has them, with no more edge values than chance gives. */
  BigInteger[] uniform(int length) {
    return Stream.generate(this::uniform).limit(length).toArray(BigInteger[]::new);
  }

  private BigInteger uniform() {
    return new BigInteger(prime.modulus().bitLength() + 8, random).mod(prime.modulus());
  }

  private BigInteger residue() {
    return switch (random.nextInt(4)) {
      case 0 -> edges.get(random.nextInt(edges.size()));
      case 1 -> fromEdgeDigits();
      default -> uniform();
    };
  }

  private BigInteger fromEdgeDigits() {
    BigInteger r = prime.radix();
    List<BigInteger> digits =
        List.of(ZERO, ONE, r.subtract(ONE), r.shiftRight(1), r.shiftRight(1).subtract(ONE));
    BigInteger value = ZERO;
    for (int i = 0; i < prime.digits(); i++) {
      value = value.multiply(r).add(digits.get(random.nextInt(digits.size())));
    }
    return value;
  }
}
