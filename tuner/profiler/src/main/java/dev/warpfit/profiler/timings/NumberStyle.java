package dev.warpfit.profiler.timings;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a table writes numbers: its decimal mark, and the marks that may group thousands. */
enum NumberStyle {
  POINT('.', ','),
  COMMA(',', '.');

  /** A number that either style reads, each with another value, such as 1,024. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");

  private static final int MAX_LENGTH = 40;

  private final char decimalMark;
  private final Pattern form;

  NumberStyle(char decimalMark, char groupMark) {
    this.decimalMark = decimalMark;
    String grouped = "[1-9][0-9]{0,2}(?:[" + groupMark + "'’ \u00a0\u202f][0-9]{3})+";
    String fraction = "[" + decimalMark + "][0-9]";
    form =
        Pattern.compile(
            "[+-]?(?:(?:%s|[0-9]+)(?:%s*)?|%s+)(?:[eE][+-]?[0-9]{1,3})?"
                .formatted(grouped, fraction, fraction));
  }

  /**
   * Returns the style that most of a table's times are written in. Where they all read both ways, a
   * point is a decimal point, and so is a comma between semicolons; any other comma leaves the
   * style open.
   */
  static Optional<NumberStyle> of(Collection<String> times, char delimiter) {
    long lead = 0;
    for (String time : times) {
      lead += (POINT.parse(time).isPresent() ? 1 : 0) - (COMMA.parse(time).isPresent() ? 1 : 0);
    }
    if (lead != 0) {
      return Optional.of(lead > 0 ? POINT : COMMA);
    }
    if (times.stream().noneMatch(NumberStyle::hasAmbiguousComma)) {
      return Optional.of(POINT);
    }
    return delimiter == ';' ? Optional.of(COMMA) : Optional.empty();
  }

  static boolean hasAmbiguousComma(String text) {
    return text.contains(",") && AMBIGUOUS.matcher(text).matches();
  }

  Optional<BigDecimal> parse(String text) {
    if (text.length() > MAX_LENGTH || !form.matcher(text).matches()) {
      return Optional.empty();
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == decimalMark) {
        plain.append('.');
      } else if ("0123456789eE+-".indexOf(c) >= 0) {
        plain.append(c);
      }
    }
    return Optional.of(new BigDecimal(plain.toString()));
  }

  Optional<Long> parseWhole(String text) {
    try {
      return parse(text).map(BigDecimal::longValueExact);
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }
}
