package dev.warpfit.emulator.syntax;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A PTX type. */
public enum Type {
  PRED(1),
  B8(8),
  B16(16),
  B32(32),
  B64(64),
  B128(128),
  U8(8),
  U16(16),
  U32(32),
  U64(64),
  S8(8),
  S16(16),
  S32(32),
  S64(64),
  U16X2(32),
  S16X2(32),
  F16(16),
  F16X2(32),
  BF16(16),
  BF16X2(32),
  F32(32),
  F64(64);

  private static final Map<String, Type> BY_NAME = new HashMap<>();

  static {
    for (Type type : values()) {
      BY_NAME.put(type.toString(), type);
    }
  }

  private final int bits;
  private final boolean signed = name().startsWith("S");

  Type(int bits) {
    this.bits = bits;
  }

  /** Returns the type with a name such as {@code u32}, if there is one. */
  public static @Nullable Type named(String name) {
    return BY_NAME.get(name);
  }

  public int bits() {
    return bits;
  }

  public int bytes() {
    return (bits + 7) / 8;
  }

  public boolean isSigned() {
    return signed;
  }

  public boolean isFloat() {
    return name().contains("F");
  }

  /** Returns whether it holds two 16-bit values. */
  public boolean isPair() {
    return name().endsWith("X2");
  }

  /** Extends the low bits of a register to 64, with the sign if the type has one. */
  public long extend(long value) {
    return signed ? value << -bits >> -bits : value << -bits >>> -bits;
  }

  /** Maps a register to a number that compares as the values of this type do. */
  public long order(long value) {
    return (value << -bits) ^ (signed ? 0 : Long.MIN_VALUE);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
