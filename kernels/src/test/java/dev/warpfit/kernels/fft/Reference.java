package dev.warpfit.kernels.fft;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The operations of a field by their definitions, on {@link BigInteger}. */
record Reference(FermatPrime prime) {
  /** Returns the values of a function, reduced modulo p. */
  BigInteger[] vector(int length, IntFunction<BigInteger> entry) {
    return IntStream.range(0, length)
        .mapToObj(i -> entry.apply(i).mod(prime.modulus()))
        .toArray(BigInteger[]::new);
  }

  BigInteger[] powers(BigInteger base, int length) {
    BigInteger[] powers = new BigInteger[length];
    Arrays.setAll(powers, i -> i == 0 ? ONE : powers[i - 1].multiply(base).mod(prime.modulus()));
    return powers;
  }

  BigInteger[] transform(BigInteger[] x) {
    return transform(x, powers(prime.root(x.length), x.length));
  }

  BigInteger[] polynomialProduct(BigInteger[] x, BigInteger[] y) {
    return vector(
        x.length + y.length - 1,
        m ->
            IntStream.rangeClosed(Math.max(0, m - y.length + 1), Math.min(m, x.length - 1))
                .mapToObj(i -> x[i].multiply(y[m - i]))
                .reduce(ZERO, BigInteger::add));
  }

  /** Splits into even and odd entries: another factorisation than the one under test. */
  private BigInteger[] transform(BigInteger[] x, BigInteger[] roots) {
    int half = x.length / 2;
    if (half == 0) {
      return x;
    }
    BigInteger[] even = transform(vector(half, i -> x[2 * i]), roots);
    BigInteger[] odd = transform(vector(half, i -> x[2 * i + 1]), roots);
    int stride = roots.length / x.length;
    return vector(x.length, m -> odd[m % half].multiply(roots[m * stride]).add(even[m % half]));
  }
}
