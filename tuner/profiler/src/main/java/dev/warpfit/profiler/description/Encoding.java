package dev.warpfit.profiler.description;

import dev.warpfit.BadInputException;
import dev.warpfit.program.ScalarType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;

/** Turns numbers into the bits of a scalar type. A struct counts as unsigned bytes. */
final class Encoding {
  private static final Pattern HEX = Pattern.compile("0[xX]\\p{XDigit}{1,16}");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d{1,400}\\.?\\d{0,400}|\\.\\d{1,400})([eE][-+]?\\d{1,3})?[fF]?");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(inf|infinity|nan)");

  private Encoding() {}

  static int bytes(ScalarType type) {
    return type == ScalarType.BYTES ? 1 : type.bytes();
  }

  static boolean isReal(ScalarType type) {
    return switch (type) {
      case F16, BF16, F32, F64 -> true;
      default -> false;
    };
  }

  private static boolean isSigned(ScalarType type) {
    return switch (type) {
      case I8, I16, I32, I64 -> true;
      default -> false;
    };
  }

  /** Returns the largest value of an integer type that a long can hold. */
  static long max(ScalarType type) {
    int bits = Math.min(8 * bytes(type) - (isSigned(type) ? 1 : 0), 63);
    return -1L >>> (64 - bits);
  }

  /** An unsigned type also takes negative values, as C does: -1 is all ones. */
  static long ofInteger(ScalarType type, long value) {
    if (isReal(type)) {
      return ofReal(type, (double) value);
    }
    if (value > max(type) || value < -1L << (8 * bytes(type) - 1)) {
      throw misfit(Long.toString(value), type);
    }
    return value;
  }

  static long ofReal(ScalarType type, double value) {
    return switch (type) {
      case F64 -> Double.doubleToLongBits(value);
      case F32 -> Float.floatToIntBits((float) value);
      case F16 -> narrow(value, 10, 15);
      case BF16 -> narrow(value, 7, 127);
      default -> {
        if (value != Math.rint(value) || Math.abs(value) >= 0x1p63) {
          throw misfit(Double.toString(value), type);
        }
        yield ofInteger(type, (long) value);
      }
    };
  }

  static boolean isNumber(String text) {
    return DECIMAL.matcher(text).matches()
        || HEX.matcher(text).matches()
        || NOT_FINITE.matcher(text).matches();
  }

  /** Reads a decimal number, or a bit pattern in hexadecimal. */
  static long ofText(ScalarType type, String text) {
    if (HEX.matcher(text).matches()) {
      long bits = Long.parseUnsignedLong(text.substring(2), 16);
      if (bytes(type) < 8 && bits >>> (8 * bytes(type)) != 0) {
        throw misfit(text, type);
      }
      return bits;
    }
    if (NOT_FINITE.matcher(text).matches()) {
      double infinity = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return ofReal(type, text.toLowerCase(Locale.ROOT).endsWith("nan") ? Double.NaN : infinity);
    }
    if (!DECIMAL.matcher(text).matches()) {
      throw new BadInputException(
          "\"" + text.substring(0, Math.min(text.length(), 40)) + "\" is not a number");
    }
    if (isReal(type)) {
      return ofReal(type, Double.parseDouble(text));
    }
    try {
      BigInteger value = new BigDecimal(text.replaceFirst("[fF]$", "")).toBigIntegerExact();
      boolean topBit = type == ScalarType.U64 && value.signum() > 0 && value.bitLength() == 64;
      return topBit ? value.longValue() : ofInteger(type, value.longValueExact());
    } catch (ArithmeticException e) {
      throw misfit(text, type);
    }
  }

  /** Reads a number, a truth value, or a string that {@link #ofText} takes. */
  static long of(ScalarType type, Setting setting) {
    Object value = setting.value();
    if (value instanceof Boolean truth) {
      return ofInteger(type, truth ? 1 : 0);
    }
    if (value instanceof String text) {
      return setting.locating(() -> ofText(type, text.strip()));
    }
    double real = setting.real();
    return setting.locating(
        () -> value instanceof Long exact ? ofInteger(type, exact) : ofReal(type, real));
  }

  /** Writes the low bytes of the bits, least significant first. */
  static void put(ScalarType type, long bits, byte[] target, int offset) {
    for (int i = 0; i < bytes(type); i++) {
      target[offset + i] = (byte) (bits >>> (8 * i));
    }
  }

  /** Rounds to nearest even in a 16-bit format. */
  private static long narrow(double value, int fractionBits, int bias) {
    long infinity = (2L * bias + 1) << fractionBits;
    if (Double.isNaN(value)) {
      return 0x7FFF;
    }
    int exponent = Math.max(Math.getExponent(value), 1 - bias);
    long significand = (long) Math.rint(Math.scalb(Math.abs(value), fractionBits - exponent));
    long magnitude =
        exponent > bias ? infinity : ((exponent + bias - 1L) << fractionBits) + significand;
    return (Double.doubleToRawLongBits(value) >>> 63 << 15) | magnitude;
  }

  private static BadInputException misfit(String value, ScalarType type) {
    String kind = isReal(type) ? "float" : isSigned(type) ? "integer" : "unsigned integer";
    return new BadInputException(value + " does not fit a " + 8 * bytes(type) + "-bit " + kind);
  }
}
