package dev.warpfit.suite.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** Writes numbers the same way in every format and every locale. */
final class Figures {
  private Figures() {}

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** Rounds to significant digits, and writes no exponent. */
  static BigDecimal rounded(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return rounded.setScale(Math.max(0, rounded.scale()));
  }

  static String milliseconds(double value) {
    return rounded(value, 4).toPlainString();
  }

  /** Returns a time in the unit that suits it, to three digits. */
  static String time(double milliseconds) {
    return withUnit(milliseconds, Figures::ratio);
  }

  /** Returns a round time on an axis, without trailing zeros. */
  static String tick(double milliseconds) {
    return milliseconds == 0
        ? "0"
        : withUnit(milliseconds, value -> rounded(value, 3).toPlainString());
  }

  private static String withUnit(double milliseconds, DoubleFunction<String> digits) {
    if (milliseconds >= 999.5) {
      return digits.apply(milliseconds / 1e3) + " s";
    }
    return milliseconds >= 0.9995
        ? digits.apply(milliseconds) + " ms"
        : digits.apply(milliseconds * 1e3) + " µs";
  }

  /** Returns a ratio of at least 1 to three digits. */
  static String ratio(double value) {
    return fixed(value, value < 9.995 ? 2 : value < 99.95 ? 1 : 0);
  }

  static String percent(double share) {
    return fixed(100 * share, 0) + "%";
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
