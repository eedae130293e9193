package dev.warpfit.kernels.fft;

import java.math.BigInteger;

/** Unsigned 64-bit words and arrays of them. */
final class Words {
  private Words() {}

  static BigInteger unsigned(long word) {
    BigInteger low = BigInteger.valueOf(word & Long.MAX_VALUE);
    return word < 0 ? low.setBit(Long.SIZE - 1) : low;
  }

  /** Returns word {@code index} of a non-negative number. */
  static long word(BigInteger number, int index) {
    return number.shiftRight(Long.SIZE * index).longValue();
  }

  /** Returns 1 if {@code a < b} as unsigned words, else 0, without a branch. */
  static long below(long a, long b) {
    return ((~a & b) | ((~a | b) & (a - b))) >>> 63;
  }

  /** Returns floor((2^2w - 1) / d) - 2^w, where d is the divisor shifted left to fill w bits. */
  static long reciprocal(BigInteger divisor, int wordBits) {
    BigInteger allOnes = BigInteger.ONE.shiftLeft(2 * wordBits).subtract(BigInteger.ONE);
    BigInteger normalized = divisor.shiftLeft(wordBits - divisor.bitLength());
    return allOnes.divide(normalized).clearBit(wordBits).longValue();
  }

  static int log2(int powerOfTwo) {
    return Integer.numberOfTrailingZeros(powerOfTwo);
  }

  /** Reverses the bits of an index below {@code length}, a power of two. */
  static int bitReverse(int index, int length) {
    return length == 1 ? 0 : Integer.reverse(index) >>> (Integer.SIZE - log2(length));
  }

  /** Transposes a row-major matrix: from digit-major to entry-major order, or back. */
  static long[] transpose(long[] matrix, int rows, int columns) {
    int tile = 8;
    long[] result = new long[matrix.length];
    for (int firstColumn = 0; firstColumn < columns; firstColumn += tile) {
      int lastColumn = Math.min(firstColumn + tile, columns);
      for (int row = 0; row < rows; row++) {
        for (int column = firstColumn; column < lastColumn; column++) {
          result[column * rows + row] = matrix[row * columns + column];
        }
      }
    }
    return result;
  }
}
