package dev.warpfit.kernels.block;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** The moduli under test, and matrix arithmetic written out plainly. */
final class Matrices {
  /** The largest primes of 512, 768 and 1024 bits. */
  static final List<BigInteger> PRIMES =
      List.of(twoToThe(512, 569), twoToThe(768, 825), twoToThe(1024, 105));

  private Matrices() {}

  static BigInteger twoToThe(int exponent, int minus) {
    return BigInteger.ONE.shiftLeft(exponent).subtract(BigInteger.valueOf(minus));
  }

  static BigInteger[][] of(int rows, int cols, BiFunction<Integer, Integer, BigInteger> entry) {
    BigInteger[][] matrix = new BigInteger[rows][cols];
    for (int i = 0; i < rows; i++) {
      int row = i;
      Arrays.setAll(matrix[row], col -> entry.apply(row, col));
    }
    return matrix;
  }

  static BigInteger[][] of(long[]... rows) {
    return of(rows.length, rows[0].length, (i, j) -> BigInteger.valueOf(rows[i][j]));
  }

  static BigInteger[][] identity(int n) {
    return of(n, n, (i, j) -> i.equals(j) ? BigInteger.ONE : BigInteger.ZERO);
  }

  static BigInteger[][] transpose(BigInteger[][] a) {
    return of(a[0].length, a.length, (i, j) -> a[j][i]);
  }

  static BigInteger[][] product(BigInteger[][] a, BigInteger[][] b, BigInteger p) {
    return of(
        a.length,
        b[0].length,
        (i, j) -> {
          BigInteger sum = BigInteger.ZERO;
          for (int t = 0; t < b.length; t++) {
            sum = sum.add(a[i][t].multiply(b[t][j]));
          }
          return sum.mod(p);
        });
  }

  /** Expands along the first row, so it shares nothing with elimination. */
  static BigInteger determinant(BigInteger[][] a, BigInteger p) {
    int n = a.length;
    BigInteger total = n == 0 ? BigInteger.ONE : BigInteger.ZERO;
    for (int col = 0; col < n; col++) {
      int skipped = col;
      BigInteger[][] minor = of(n - 1, n - 1, (i, j) -> a[i + 1][j < skipped ? j : j + 1]);
      BigInteger term = a[0][col].multiply(determinant(minor, p));
      total = col % 2 == 0 ? total.add(term) : total.subtract(term);
    }
    return total.mod(p);
  }
}
