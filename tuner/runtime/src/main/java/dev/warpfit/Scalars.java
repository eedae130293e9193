package dev.warpfit;

import dev.warpfit.program.ProgramArgument;
import dev.warpfit.program.ScalarType;
import java.util.Optional;
import java.util.OptionalLong;

/** Turns Java values into the bytes of kernel parameters, but never at the cost of their value. */
final class Scalars {
  private Scalars() {}

  /** Returns the parameter's bytes, or nothing if the value does not suit it. */
  static Optional<byte[]> encode(ProgramArgument parameter, Object value) {
    if (value instanceof byte[] raw) {
      return raw.length == parameter.bytes() ? Optional.of(raw) : Optional.empty();
    }
    OptionalLong bits = bits(parameter.element(), value);
    return bits.isPresent()
        ? Optional.of(littleEndian(bits.getAsLong(), parameter.bytes()))
        : Optional.empty();
  }

  /** Says which Java values suit a parameter. */
  static String expected(ProgramArgument parameter) {
    return switch (parameter.element()) {
      case F32 -> "a float";
      case F64 -> "a double";
      case F16, BF16 -> "its 16 bits in a short";
      case BYTES -> "its bytes in a byte[" + parameter.bytes() + "]";
      default -> "an integer that fits it";
    };
  }

  static byte[] littleEndian(long bits, int bytes) {
    byte[] encoded = new byte[bytes];
    for (int i = 0; i < bytes; i++) {
      encoded[i] = (byte) (bits >>> (Byte.SIZE * i));
    }
    return encoded;
  }

  /** Reads back an encoded integer. */
  static long decode(ScalarType type, byte[] encoded) {
    long bits = 0;
    for (int i = 0; i < encoded.length; i++) {
      bits |= (encoded[i] & 0xFFL) << (Byte.SIZE * i);
    }
    return narrow(type, bits);
  }

  private static OptionalLong bits(ScalarType type, Object value) {
    if (value instanceof Boolean flag && type.bytes() == 1 && type != ScalarType.BYTES) {
      return OptionalLong.of(flag ? 1 : 0);
    }
    if (!(value instanceof Number number)) {
      return OptionalLong.empty();
    }
    return switch (type) {
      case F32 -> when(isExactFloat(number), Float.floatToRawIntBits(number.floatValue()));
      case F64 -> when(isExactDouble(number), Double.doubleToRawLongBits(number.doubleValue()));
      case F16, BF16 -> when(number instanceof Short, number.longValue());
      case BYTES -> OptionalLong.empty();
      default -> when(fits(type, number), number.longValue());
    };
  }

  /** Java has no unsigned types, so an integer of the parameter's own width passes as its bits. */
  private static boolean fits(ScalarType type, Number number) {
    int width = integerBytes(number);
    long value = number.longValue();
    boolean inRange = narrow(type, value) == value && (type != ScalarType.U64 || value >= 0);
    return width == type.bytes() || (width > 0 && inRange);
  }

  private static long narrow(ScalarType type, long value) {
    int unused = Long.SIZE - Byte.SIZE * type.bytes();
    return switch (type) {
      case U8, U16, U32 -> value << unused >>> unused;
      default -> value << unused >> unused;
    };
  }

  private static boolean isExactDouble(Number number) {
    if (number instanceof Double || number instanceof Float) {
      return true;
    }
    long value = number.longValue();
    return integerBytes(number) > 0 && value != Long.MAX_VALUE && (long) (double) value == value;
  }

  private static boolean isExactFloat(Number number) {
    return isExactDouble(number) && Double.compare(number.floatValue(), number.doubleValue()) == 0;
  }

  private static int integerBytes(Number number) {
    if (number instanceof Integer) {
      return Integer.BYTES;
    }
    if (number instanceof Long) {
      return Long.BYTES;
    }
    if (number instanceof Short) {
      return Short.BYTES;
    }
    return number instanceof Byte ? Byte.BYTES : 0;
  }

  private static OptionalLong when(boolean suits, long bits) {
    return suits ? OptionalLong.of(bits) : OptionalLong.empty();
  }
}
