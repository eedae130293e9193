package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.numeric.Format;
import dev.warpfit.emulator.numeric.Rounding;
import dev.warpfit.emulator.syntax.Type;

/** How a floating-point instruction reads its operands and finishes its result. */
record FloatMode(Format format, boolean flush, boolean saturate, boolean relu) {
  /** Takes the modifiers that apply to a type. */
  static FloatMode of(Instruction in, Type type) {
    Opcode opcode = in.opcode;
    return new FloatMode(
        format(in, type), opcode.take("ftz"), opcode.take("sat"), opcode.take("relu"));
  }

  static Format format(Instruction in, Type type) {
    return switch (type) {
      case F16, F16X2 -> Format.HALF;
      case BF16, BF16X2 -> Format.BFLOAT;
      case F32 -> Format.SINGLE;
      case F64 -> Format.DOUBLE;
      default -> throw in.opcode.unknown();
    };
  }

  boolean isPlain() {
    return !flush && !saturate && !relu;
  }

  Unit unit() {
    return format == Format.DOUBLE ? Unit.FP64 : format == Format.SINGLE ? Unit.FP32 : Unit.FP16;
  }

  double read(long bits) {
    return format.decode(flush ? format.flush(bits) : bits);
  }

  long finish(long bits) {
    if (saturate || relu) {
      double value = format.decode(bits);
      if (saturate ? !(value > 0) : value <= 0) {
        return 0;
      } else if (saturate && value > 1) {
        return format.encode(1, Rounding.NEAREST);
      }
    }
    return flush ? format.flush(bits) : bits;
  }

  /** Rounds to nearest and finishes. */
  long write(double value) {
    return finish(format.encode(value, Rounding.NEAREST));
  }
}
