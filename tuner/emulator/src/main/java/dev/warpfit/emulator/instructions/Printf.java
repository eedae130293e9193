package dev.warpfit.emulator.instructions;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** C's {@code printf} formats, over the packed arguments of one thread. */
final class Printf {
  private static final Pattern SPECIFIER =
      Pattern.compile(
          "%([-+ #0]*+)(\\*|\\d{1,4})?(?:\\.(\\*|\\d{0,4}))?(hh|h|ll|l|z|j|t)?([diuoxXcspfFeEgGaA%])");
  private static final int MAX_WIDTH = 9999;

  private final ThreadMemory memory;
  private long next;
  private int argumentsRead;

  Printf(ThreadMemory memory, long arguments) {
    this.memory = memory;
    next = arguments;
  }

  String format(String format) {
    Matcher specifier = SPECIFIER.matcher(format);
    StringBuilder text = new StringBuilder();
    while (specifier.find()) {
      specifier.appendReplacement(text, Matcher.quoteReplacement(convert(specifier)));
    }
    return specifier.appendTail(text).toString();
  }

  int argumentsRead() {
    return argumentsRead;
  }

  private long argument(int size) {
    long address = (next + size - 1) & -size;
    next = address + size;
    argumentsRead++;
    return memory.read(address, size);
  }

  private int number(@Nullable String text, int absent) {
    if (text == null) {
      return absent;
    }
    int value = text.equals("*") ? (int) argument(4) : Integer.parseInt("0" + text);
    return Math.max(-MAX_WIDTH, Math.min(MAX_WIDTH, value));
  }

  private String convert(Matcher specifier) {
    int width = number(specifier.group(2), 0);
    int precision = number(specifier.group(3), -1);
    Field field = new Field(specifier.group(1) + (width < 0 ? "-" : ""), Math.abs(width));
    String conversion = specifier.group(5);
    char lower = conversion.toLowerCase(Locale.ROOT).charAt(0);
    String text =
        switch (lower) {
          case '%' -> "%";
          case 'c' -> field.pad("", String.valueOf((char) (argument(4) & 0xFF)), false);
          case 'p' -> field.pad("0x", Long.toHexString(argument(8)), false);
          case 's' -> {
            String string = memory.string(argument(8));
            boolean cut = precision >= 0 && precision < string.length();
            yield field.pad("", cut ? string.substring(0, precision) : string, false);
          }
          case 'f', 'e', 'g', 'a' -> real(field, lower, precision);
          default -> integer(field, lower, precision, Objects.toString(specifier.group(4), ""));
        };
    return lower == conversion.charAt(0) ? text : text.toUpperCase(Locale.ROOT);
  }

  private String integer(Field field, char conversion, int precision, String length) {
    int bits = length.isEmpty() ? 32 : length.equals("h") ? 16 : length.equals("hh") ? 8 : 64;
    long raw = argument(bits == 64 ? 8 : 4) << -bits;
    boolean signed = conversion == 'd' || conversion == 'i';
    long magnitude = signed ? Math.abs(raw >> -bits) : raw >>> -bits;
    int radix = conversion == 'x' ? 16 : conversion == 'o' ? 8 : 10;
    String digits = magnitude == 0 && precision == 0 ? "" : Long.toUnsignedString(magnitude, radix);
    String mark =
        !field.has('#') || magnitude == 0 ? "" : radix == 16 ? "0x" : radix == 8 ? "0" : "";
    return field.pad(
        signed ? field.sign(raw < 0) : mark,
        "0".repeat(Math.max(0, precision - digits.length())) + digits,
        precision < 0);
  }

  private String real(Field field, char conversion, int precision) {
    long bits = argument(8);
    double value = Math.abs(Double.longBitsToDouble(bits));
    if (!Double.isFinite(value)) {
      return field.pad(field.sign(bits < 0), Double.isNaN(value) ? "nan" : "inf", false);
    }
    BigDecimal exact = new BigDecimal(value);
    int places = precision < 0 ? 6 : precision;
    String digits =
        switch (conversion) {
          case 'f' -> fixed(exact, places);
          case 'e' -> scientific(exact, places);
          case 'g' -> shortest(exact, Math.max(1, places), field.has('#'));
          default -> Double.toHexString(value).replace(".0p", "p").replaceFirst("p(?=\\d)", "p+");
        };
    return field.pad(field.sign(bits < 0), digits, true);
  }

  private static String fixed(BigDecimal value, int places) {
    return value.setScale(places, RoundingMode.HALF_EVEN).toPlainString();
  }

  private static int exponent(BigDecimal value, int digits) {
    BigDecimal rounded = value.round(new MathContext(digits, RoundingMode.HALF_EVEN));
    return rounded.precision() - rounded.scale() - 1;
  }

  private static String scientific(BigDecimal value, int places) {
    int exponent = exponent(value, places + 1);
    return fixed(value.movePointLeft(exponent), places)
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  private static String shortest(BigDecimal value, int digits, boolean keepZeros) {
    int exponent = exponent(value, digits);
    String text =
        exponent < -4 || exponent >= digits
            ? scientific(value, digits - 1)
            : fixed(value, digits - 1 - exponent);
    return keepZeros || !text.contains(".") ? text : text.replaceFirst("\\.?0*(?=e|$)", "");
  }

  private record Field(String flags, int width) {
    boolean has(char flag) {
      return flags.indexOf(flag) >= 0;
    }

    String sign(boolean negative) {
      return negative ? "-" : has('+') ? "+" : has(' ') ? " " : "";
    }

    String pad(String prefix, String body, boolean zerosAllowed) {
      int missing = Math.max(0, width - prefix.length() - body.length());
      if (has('-')) {
        return prefix + body + " ".repeat(missing);
      }
      return zerosAllowed && has('0')
          ? prefix + "0".repeat(missing) + body
          : " ".repeat(missing) + prefix + body;
    }
  }
}
