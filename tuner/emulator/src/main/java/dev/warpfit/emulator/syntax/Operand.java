package dev.warpfit.emulator.syntax;

import java.util.List;

/** An operand of an instruction, or an element of an initialiser. */
public sealed interface Operand {
  /** A register, label, function or variable, the last perhaps with an offset. */
  record Name(String name, long offset) implements Operand {}

  /** {@code !p}. */
  record Negated(Name predicate) implements Operand {}

  /** A number, whose type is {@code S64}, {@code F32} or {@code F64}. */
  record Literal(long bits, Type type) implements Operand {
    /** Returns its bits where a value of the given type is expected. */
    public long as(Type wanted) {
      if (wanted == type || (wanted != Type.F32 && wanted != Type.F64)) {
        return bits;
      }
      double value =
          switch (type) {
            case F32 -> Float.intBitsToFloat((int) bits);
            case F64 -> Double.longBitsToDouble(bits);
            default -> (double) bits;
          };
      return wanted == Type.F32
          ? Float.floatToRawIntBits((float) value)
          : Double.doubleToRawLongBits(value);
    }
  }

  /** {@code [a]}. Only textures and surfaces have several parts. */
  record Address(List<Operand> parts) implements Operand {}

  /** {@code {a, b}}, {@code (a, b)} or {@code a|b}. */
  record Group(List<Operand> parts) implements Operand {}

  /** {@code 0xFF00(name)} in an initialiser: one byte of an address. */
  record AddressByte(Name of, int shift) implements Operand {}
}
