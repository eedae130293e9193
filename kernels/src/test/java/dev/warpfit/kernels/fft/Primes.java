package dev.warpfit.kernels.fft;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** The primes that the tests use. */
final class Primes {
  private Primes() {}

  /** Returns the first built-in prime with a radix of this width. */
  static FermatPrime builtIn(int wordBits, int digits) {
    return FermatPrime.table().stream()
        .filter(prime -> prime.digits() == digits)
        .filter(prime -> (prime.radix().bitLength() <= Integer.SIZE) == (wordBits == Integer.SIZE))
        .findFirst()
        .orElseThrow();
  }

  static FermatPrime of(long radix, int digits) {
    return FermatPrime.of(Words.unsigned(radix), digits);
  }

  /** Returns the prime with the largest radix up to a limit. */
  static FermatPrime upTo(BigInteger limit, int digits) {
    BigInteger radix = limit.clearBit(0);
    while (!radix.pow(digits).add(BigInteger.ONE).isProbablePrime(20)) {
      radix = radix.subtract(BigInteger.TWO);
    }
    return FermatPrime.of(radix, digits);
  }

  /** Returns primes outside the table: tiny radices, and radices at the edges of a word. */
  static List<FermatPrime> awkward() {
    return List.of(
        of(2, 1),
        of(2, 4),
        of(2, 16),
        of(4, 8),
        of(6, 4),
        of(30, 32),
        of(0x78000000L, 1),
        of(0xffffffff00000000L, 1),
        of(-60, 1),
        upTo(Words.unsigned(0xffffffffL), 2),
        upTo(Words.unsigned(0x100000400L), 8),
        upTo(Words.unsigned(Long.MAX_VALUE), 4),
        upTo(Words.unsigned(-1), 4));
  }

  /** Returns the built-in primes of at most so many digits, and the awkward ones. */
  static Stream<FermatPrime> withAtMost(int digits) {
    return Stream.concat(FermatPrime.table().stream(), awkward().stream())
        .filter(prime -> prime.digits() <= digits);
  }
}
