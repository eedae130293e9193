package dev.warpfit.suite.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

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
    if (milliseconds >= 999.5) {
      return rounded(milliseconds / 1e3, 3).toPlainString() + " s";
    }
    return milliseconds >= 0.9995
        ? rounded(milliseconds, 3).toPlainString() + " ms"
        : rounded(milliseconds * 1e3, 3).toPlainString() + " µs";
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
