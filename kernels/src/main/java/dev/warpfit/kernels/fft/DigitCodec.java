package dev.warpfit.kernels.fft;

import java.math.BigInteger;

/** Converts residues to their digits and back, by halving. */
final class DigitCodec {
  private final int digits;

  /** Entry i is r^(2^i). */
  private final BigInteger[] powers;

  DigitCodec(FermatPrime prime) {
    digits = prime.digits();
    powers = new BigInteger[Words.log2(digits)];
    for (int i = 0; i < powers.length; i++) {
      powers[i] = i == 0 ? prime.radix() : powers[i - 1].pow(2);
    }
  }

  /** Writes the digits of a residue. Quotients go to the top, so p - 1 ends in the digit r. */
  void encode(BigInteger residue, long[] words, int offset) {
    encode(residue, words, offset, digits);
  }

  long[] encode(BigInteger residue) {
    long[] words = new long[digits];
    encode(residue, words, 0);
    return words;
  }

  BigInteger decode(long[] words, int offset) {
    return decode(words, offset, digits);
  }

  private void encode(BigInteger value, long[] words, int offset, int count) {
    if (count == 1) {
      words[offset] = value.longValue();
      return;
    }
    int half = count / 2;
    BigInteger[] parts = value.divideAndRemainder(powers[Words.log2(half)]);
    encode(parts[1], words, offset, half);
    encode(parts[0], words, offset + half, half);
  }

  private BigInteger decode(long[] words, int offset, int count) {
    if (count == 1) {
      return Words.unsigned(words[offset]);
    }
    int half = count / 2;
    return decode(words, offset + half, half)
        .multiply(powers[Words.log2(half)])
        .add(decode(words, offset, half));
  }
}
