package dev.warpfit.profiler.check;

import dev.warpfit.program.ScalarType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The bytes of an array, read as numbers of one type. */
final class Elements {
  private final ScalarType type;
  private final ByteBuffer bytes;

  Elements(ScalarType type, byte[] bytes) {
    this.type = type;
    this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  int length() {
    return bytes.capacity() / type.bytes();
  }

  boolean sameBytes(Elements other) {
    return bytes.equals(other.bytes);
  }

  boolean floating() {
    return switch (type) {
      case F16, BF16, F32, F64 -> true;
      default -> false;
    };
  }

  /** Returns an element's bits, extended with its sign. */
  long bits(int index) {
    return switch (type.bytes()) {
      case 1 -> bytes.get(index);
      case 2 -> bytes.getShort(2 * index);
      case 4 -> bytes.getInt(4 * index);
      default -> bytes.getLong(8 * index);
    };
  }

  double value(int index) {
    long bits = bits(index);
    return switch (type) {
      case F64 -> Double.longBitsToDouble(bits);
      case F32 -> Float.intBitsToFloat((int) bits);
      case BF16 -> Float.intBitsToFloat((int) bits << 16);
      case F16 -> half((int) bits);
      default -> (double) bits;
    };
  }

  String text(int index) {
    return floating() ? Float.toString((float) value(index)) : Long.toString(bits(index));
  }

  /** Reduces an integer sum to the element's width, in which the kernel's own sums wrapped. */
  long wrap(long sum) {
    int spare = Long.SIZE - Byte.SIZE * type.bytes();
    return sum << spare >> spare;
  }

  private static double half(int bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
