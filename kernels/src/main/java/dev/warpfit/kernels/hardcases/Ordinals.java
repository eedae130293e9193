package dev.warpfit.kernels.hardcases;

import java.util.Locale;

/** Numbers the binary64 values in ascending order, with both zeros at 0. */
final class Ordinals {
  private static final long FRACTION = (1L << 52) - 1;

  private Ordinals() {}

  static long of(double x) {
    long magnitude = Double.doubleToLongBits(Math.abs(x));
    return x < 0 ? -magnitude : magnitude;
  }

  static double value(long ordinal) {
    double magnitude = Double.longBitsToDouble(Math.abs(ordinal));
    return ordinal < 0 ? -magnitude : magnitude;
  }

  /** Returns the first ordinal above this one whose value has another sign or exponent. */
  static long binadeEnd(long ordinal) {
    if (ordinal == 0) {
      return 1;
    }
    long magnitude = Math.abs(ordinal);
    long varying = Math.min(FRACTION, Long.highestOneBit(magnitude) - 1);
    return 1 + (ordinal > 0 ? magnitude | varying : -(magnitude & ~varying));
  }

  /** Returns the exponent of the spacing of the values in this ordinal's binade. */
  static int spacingExponent(long ordinal) {
    return Math.max(Math.getExponent(value(ordinal)), Double.MIN_EXPONENT) - 52;
  }

  /** Writes a value with all 13 hexadecimal digits of its fraction. */
  static String hex(double x) {
    if (!Double.isFinite(x)) {
      return Double.toString(x);
    }
    return String.format(
        Locale.ROOT,
        "%s0x%d.%013xp%+d",
        x < 0 ? "-" : "",
        Math.abs(x) < Double.MIN_NORMAL ? 0 : 1,
        Double.doubleToLongBits(x) & FRACTION,
        x == 0 ? 0 : Math.max(Math.getExponent(x), Double.MIN_EXPONENT));
  }

  /** Writes the half-open range between two ordinals. */
  static String range(long first, long end) {
    return "[" + hex(value(first)) + ", " + hex(value(end)) + ")";
  }
}
