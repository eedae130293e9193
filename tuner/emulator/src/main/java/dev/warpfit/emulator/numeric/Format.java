package dev.warpfit.emulator.numeric;

/** A binary floating-point format. A {@code double} holds every value of each exactly. */
public enum Format {
  HALF(5, 10),
  BFLOAT(8, 7),
  SINGLE(8, 23),
  DOUBLE(11, 52);

  private final int fractionBits;
  private final int bias;
  private final long signBit;
  private final long infinity;

  Format(int exponentBits, int fractionBits) {
    this.fractionBits = fractionBits;
    bias = (1 << (exponentBits - 1)) - 1;
    signBit = 1L << (exponentBits + fractionBits);
    infinity = ((1L << exponentBits) - 1) << fractionBits;
  }

  public static float single(long bits) {
    return Float.intBitsToFloat((int) bits);
  }

  public static double real(long bits) {
    return Double.longBitsToDouble(bits);
  }

  /** Returns the bits of a float, with the one NaN that a GPU makes. */
  public static long bits(float value) {
    return Float.isNaN(value) ? Integer.MAX_VALUE : Float.floatToRawIntBits(value);
  }

  public static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  public long signBit() {
    return signBit;
  }

  /** Returns the value of the low bits of a register. */
  public double decode(long bits) {
    if (this == SINGLE) {
      return single(bits);
    } else if (this == DOUBLE) {
      return real(bits);
    } else if (this == BFLOAT) {
      return single(bits << 16);
    }
    long magnitude = bits & (signBit - 1);
    double value =
        magnitude < infinity
            ? single(magnitude << 13) * 0x1p112
            : magnitude == infinity ? Double.POSITIVE_INFINITY : Double.NaN;
    return (bits & signBit) == 0 ? value : -value;
  }

  /** Replaces a subnormal value by a zero of its sign. */
  public long flush(long bits) {
    return (bits & infinity) == 0 ? bits & signBit : bits;
  }

  public boolean isSubnormal(long bits) {
    return (bits & infinity) == 0 && (bits & (signBit - 1)) != 0;
  }

  /** Rounds a value to this format. */
  public long encode(double value, Rounding rounding) {
    if (this == DOUBLE) {
      return bits(value);
    } else if (Double.isNaN(value)) {
      return signBit - 1;
    } else if (this == SINGLE && rounding == Rounding.NEAREST) {
      return Integer.toUnsignedLong(Float.floatToRawIntBits((float) value));
    }
    long sign = bits(value) < 0 ? signBit : 0;
    if (Double.isInfinite(value)) {
      return sign | infinity;
    }
    int exponent = Math.max(Math.getExponent(value), 1 - bias);
    double unitsPerOne = real((long) (Double.MAX_EXPONENT + fractionBits - exponent) << 52);
    long units = (long) Math.abs(rounding.toInteger(value * unitsPerOne));
    long magnitude = ((long) (exponent + bias - 1) << fractionBits) + units;
    if (magnitude < infinity) {
      return sign | magnitude;
    }
    boolean away =
        rounding == Rounding.NEAREST || rounding == (sign == 0 ? Rounding.UP : Rounding.DOWN);
    return sign | (away ? infinity : infinity - 1);
  }

  /**
   * Rounds an exact value, given as the nearest double and the sign of what that leaves over. A
   * narrow format goes through rounding to odd, after which a second rounding does no harm.
   */
  long encode(double nearest, double error, Rounding rounding) {
    if (this == DOUBLE) {
      return bits(rounding.adjust(nearest, error));
    }
    boolean move = (error > 0 || error < 0) && (bits(nearest) & 1) == 0;
    return encode(
        move ? (error > 0 ? Math.nextUp(nearest) : Math.nextDown(nearest)) : nearest, rounding);
  }
}
