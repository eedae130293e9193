package dev.warpfit.kernels.cli;

import java.util.Locale;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a decimal or hexadecimal float, or {@code inf}, as the nearest binary64 number. */
public final class Floats implements ITypeConverter<Double> {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?");
  private static final Pattern HEXADECIMAL =
      Pattern.compile("[-+]?0x(\\p{XDigit}+\\.?\\p{XDigit}*|\\.\\p{XDigit}+)(p[-+]?\\d+)?");
  private static final Pattern INFINITY = Pattern.compile("[-+]?inf(inity)?");

  @Override
  public Double convert(String text) {
    String number = text.strip().toLowerCase(Locale.ROOT).replace('\u2212', '-');
    if (DECIMAL.matcher(number).matches()) {
      return Double.valueOf(number);
    }
    if (HEXADECIMAL.matcher(number).matches()) {
      return Double.valueOf(number.contains("p") ? number : number + "p0");
    }
    if (INFINITY.matcher(number).matches()) {
      return number.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    throw new TypeConversionException(
        "'" + Integers.abbreviate(text) + "' is not a float such as 1.5, 15e-1 or 0x1.8p+0");
  }
}
