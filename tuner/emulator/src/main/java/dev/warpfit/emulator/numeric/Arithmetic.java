package dev.warpfit.emulator.numeric;

import java.math.BigDecimal;

/**
 * Correctly rounded operations on values of one format. Each finds the nearest double and the sign
 * of its error, by an error-free transformation or, near overflow and underflow, exactly.
 */
public record Arithmetic(Format format, Rounding rounding) {
  public long add(double a, double b) {
    double sum = a + b;
    if (sum == 0) {
      return format.encode(rounding == Rounding.DOWN ? -(-a - b) : sum, rounding);
    }
    return isTame(a) && isTame(b) ? round(sum, sumError(a, b, sum)) : fma(a, 1, b);
  }

  public long multiply(double a, double b) {
    double product = a * b;
    if (isTame(a) && isTame(b)) {
      return round(product, Math.fma(a, b, -product));
    }
    boolean finite = Double.isFinite(a) && Double.isFinite(b);
    return round(product, finite ? compare(exact(a).multiply(exact(b)), product) : 0);
  }

  public long fma(double a, double b, double c) {
    double nearest = Math.fma(a, b, c);
    double error = 0;
    if (isTame(a) && isTame(b) && isTame(c)) {
      // Boldo and Muller, "Exact and approximated error of the FMA" (2011).
      double product = a * b;
      double productError = Math.fma(a, b, -product);
      double low = c + productError;
      double high = product + low;
      error = ((high - nearest) + sumError(product, low, high)) + sumError(c, productError, low);
    } else if (Double.isFinite(a) && Double.isFinite(b) && Double.isFinite(c)) {
      error = compare(exact(a).multiply(exact(b)).add(exact(c)), nearest);
    }
    boolean cancelled = nearest == 0 && error == 0 && rounding == Rounding.DOWN;
    return round(cancelled ? -Math.fma(-a, b, -c) : nearest, error);
  }

  public long divide(double a, double b) {
    double quotient = a / b;
    double error;
    if (b == 0 || !Double.isFinite(a) || !Double.isFinite(b)) {
      error = 0;
    } else if (isTame(a) && isTame(b)) {
      error = Math.fma(-quotient, b, a) * Math.signum(b);
    } else if (Double.isInfinite(quotient)) {
      error = -quotient;
    } else {
      error = exact(a).compareTo(exact(quotient).multiply(exact(b))) * Math.signum(b);
    }
    return round(quotient, error);
  }

  public long sqrt(double a) {
    double root = Math.sqrt(a);
    if (!Double.isFinite(root)) {
      return round(root, 0);
    }
    return round(
        root, isTame(a) ? Math.fma(-root, root, a) : exact(a).compareTo(exact(root).pow(2)));
  }

  /** Converts a 64-bit integer. */
  public long fromInteger(long value, boolean signed) {
    double high = (double) (signed ? value >> 32 : value >>> 32) * 0x1p32;
    double low = (double) (value & 0xFFFF_FFFFL);
    return round(high + low, sumError(high, low, high + low));
  }

  private long round(double nearest, double error) {
    return format.encode(nearest, error, rounding);
  }

  private static double sumError(double a, double b, double sum) {
    double partOfB = sum - a;
    return (a - (sum - partOfB)) + (b - partOfB);
  }

  /** Returns whether products of such values, and their errors, are far from the format's ends. */
  private static boolean isTame(double value) {
    return value == 0 || Math.abs(Math.getExponent(value)) < 400;
  }

  private static double compare(BigDecimal value, double nearest) {
    return Double.isInfinite(nearest) ? -nearest : value.compareTo(exact(nearest));
  }

  private static BigDecimal exact(double value) {
    return new BigDecimal(value);
  }
}
