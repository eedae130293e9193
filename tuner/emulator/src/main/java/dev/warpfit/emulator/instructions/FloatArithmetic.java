package dev.warpfit.emulator.instructions;

import static dev.warpfit.emulator.numeric.Format.bits;
import static dev.warpfit.emulator.numeric.Format.real;
import static dev.warpfit.emulator.numeric.Format.single;

import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.numeric.Arithmetic;
import dev.warpfit.emulator.numeric.Rounding;
import dev.warpfit.emulator.syntax.Type;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The floating-point operations that IEEE 754 defines, in every format. */
final class FloatArithmetic {
  private FloatArithmetic() {}

  static Unit decode(Instruction in) {
    String name = in.opcode.name();
    Type type = in.opcode.takeType();
    FloatMode mode = FloatMode.of(in, type);
    Rounding rounding = in.opcode.takeRounding();
    boolean slow = name.equals("div") || name.equals("sqrt") || name.equals("rcp");
    if (slow) {
      in.opcode.takeAny("approx", "full");
    }
    LaneFunction function = null;
    if (mode.isPlain() && rounding == Rounding.NEAREST) {
      function = type == Type.F32 ? plainSingle(name) : type == Type.F64 ? plainDouble(name) : null;
    }
    if (function != null && type == Type.F32 && !slow) {
      String operation = name.equals("mad") ? "FMA" : name.toUpperCase(Locale.ROOT);
      in.add(new SingleLoop(in, SingleLoop.Operation.valueOf(operation), function));
      return Unit.FP32;
    } else if (function == null) {
      function = general(in, mode, new Arithmetic(mode.format(), rounding));
    }
    int arity =
        switch (name) {
          case "fma", "mad" -> 3;
          case "abs", "neg", "sqrt", "rcp" -> 1;
          default -> 2;
        };
    boolean extremum = name.equals("min") || name.equals("max");
    if (extremum && in.operandCount() == 4) {
      int partial = in.derive(function, in.source(1, type), in.source(2, type));
      in.set(in.target(0), function, partial, in.source(3, type));
    } else {
      in.compute(type, arity, type.isPair() ? function.paired() : function);
    }
    return slow && type != Type.F64 ? Unit.SPECIAL : mode.unit();
  }

  private static @Nullable LaneFunction plainSingle(String name) {
    return switch (name) {
      case "add" -> (a, b, c) -> bits(single(a) + single(b));
      case "sub" -> (a, b, c) -> bits(single(a) - single(b));
      case "mul" -> (a, b, c) -> bits(single(a) * single(b));
      case "fma", "mad" -> (a, b, c) -> bits(Math.fma(single(a), single(b), single(c)));
      case "div" -> (a, b, c) -> bits(single(a) / single(b));
      case "rcp" -> (a, b, c) -> bits(1 / single(a));
      case "sqrt" -> (a, b, c) -> bits((float) Math.sqrt(single(a)));
      default -> null;
    };
  }

  private static @Nullable LaneFunction plainDouble(String name) {
    return switch (name) {
      case "add" -> (a, b, c) -> bits(real(a) + real(b));
      case "sub" -> (a, b, c) -> bits(real(a) - real(b));
      case "mul" -> (a, b, c) -> bits(real(a) * real(b));
      case "fma", "mad" -> (a, b, c) -> bits(Math.fma(real(a), real(b), real(c)));
      case "div" -> (a, b, c) -> bits(real(a) / real(b));
      case "rcp" -> (a, b, c) -> bits(1 / real(a));
      case "sqrt" -> (a, b, c) -> bits(Math.sqrt(real(a)));
      default -> null;
    };
  }

  private static LaneFunction general(Instruction in, FloatMode mode, Arithmetic exact) {
    long sign = mode.format().signBit();
    return switch (in.opcode.name()) {
      case "add" -> (a, b, c) -> mode.finish(exact.add(mode.read(a), mode.read(b)));
      case "sub" -> (a, b, c) -> mode.finish(exact.add(mode.read(a), -mode.read(b)));
      case "mul" -> (a, b, c) -> mode.finish(exact.multiply(mode.read(a), mode.read(b)));
      case "fma", "mad" ->
          (a, b, c) -> mode.finish(exact.fma(mode.read(a), mode.read(b), mode.read(c)));
      case "div" -> (a, b, c) -> mode.finish(exact.divide(mode.read(a), mode.read(b)));
      case "rcp" -> (a, b, c) -> mode.finish(exact.divide(1, mode.read(a)));
      case "sqrt" -> (a, b, c) -> mode.finish(exact.sqrt(mode.read(a)));
      case "abs" -> (a, b, c) -> mode.finish(a & ~sign);
      case "neg" -> (a, b, c) -> mode.finish(a ^ sign);
      case "copysign" -> (a, b, c) -> (a & sign) | (b & ~sign);
      default -> extremum(mode, in.opcode.name().equals("max"), in.opcode.take("NaN"));
    };
  }

  static LaneFunction extremum(FloatMode mode, boolean greatest, boolean keepsNan) {
    return (a, b, c) -> {
      double x = mode.read(a);
      double y = mode.read(b);
      if (!keepsNan && (Double.isNaN(x) || Double.isNaN(y))) {
        return mode.write(Double.isNaN(x) ? y : x);
      }
      return mode.write(greatest ? Math.max(x, y) : Math.min(x, y));
    };
  }
}
