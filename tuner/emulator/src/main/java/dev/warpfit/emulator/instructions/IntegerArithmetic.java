package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.syntax.Type;

/** Integer addition, multiplication, division and extrema. */
final class IntegerArithmetic {
  private IntegerArithmetic() {}

  static Unit decode(Instruction in) {
    if (in.statement.opcode().contains(".cc")) {
      return CarryChain.decode(in);
    }
    String name = in.opcode.name();
    if (in.opcode.peekType().isPair()) {
      Type half = in.opcode.takeType().isSigned() ? Type.S16 : Type.U16;
      in.compute(half, 2, additive(in, half).paired());
      return Unit.INTEGER;
    }
    Type type = in.opcode.takeIntegerType();
    if (name.equals("add") && !in.statement.opcode().contains(".sat")) {
      in.add(new Sum(in));
      return Unit.INTEGER;
    }
    switch (name) {
      case "mul", "mad" -> in.compute(type, name.equals("mad") ? 3 : 2, multiplyAdd(in, type));
      case "mul24", "mad24" ->
          in.compute(type, name.equals("mad24") ? 3 : 2, multiplyAdd24(in, type));
      case "div" -> in.compute(type, 2, quotient(type));
      case "rem" -> in.compute(type, 2, remainder(type));
      case "dp4a", "dp2a" -> in.compute(type, 3, dotProduct(in, type));
      default -> {
        int arity = name.equals("sad") ? 3 : name.equals("abs") || name.equals("neg") ? 1 : 2;
        in.compute(type, arity, additive(in, type));
        return Unit.INTEGER;
      }
    }
    return Unit.INTEGER_MULTIPLY;
  }

  private static LaneFunction additive(Instruction in, Type type) {
    boolean saturate = type == Type.S32 && in.opcode.take("sat");
    return switch (in.opcode.name()) {
      case "add" -> saturate ? (a, b, c) -> saturate((long) (int) a + (int) b) : (a, b, c) -> a + b;
      case "sub" -> saturate ? (a, b, c) -> saturate((long) (int) a - (int) b) : (a, b, c) -> a - b;
      case "neg" -> (a, b, c) -> -a;
      case "abs" -> (a, b, c) -> Math.abs(type.extend(a));
      case "sad" -> (a, b, c) -> c + (type.order(a) < type.order(b) ? b - a : a - b);
      case "min" -> relu(in, type, (a, b, c) -> type.order(a) < type.order(b) ? a : b);
      case "max" -> relu(in, type, (a, b, c) -> type.order(a) > type.order(b) ? a : b);
      default -> throw in.opcode.unknown();
    };
  }

  private static LaneFunction relu(Instruction in, Type type, LaneFunction function) {
    return in.opcode.take("relu")
        ? (a, b, c) -> Math.max(0, type.extend(function.apply(a, b, c)))
        : function;
  }

  /** Returns a × b + c, with the part of the product that the opcode asks for. */
  static LaneFunction multiplyAdd(Instruction in, Type type) {
    String part = in.opcode.takeOne("lo", "hi", "wide");
    int bits = type.bits();
    if (part.equals("lo")) {
      return (a, b, c) -> a * b + c;
    } else if (part.equals("wide")) {
      return switch (type) {
        case S32 -> (a, b, c) -> (long) (int) a * (int) b + c;
        case U32 -> (a, b, c) -> (a & 0xFFFF_FFFFL) * (b & 0xFFFF_FFFFL) + c;
        case S16, U16 -> (a, b, c) -> type.extend(a) * type.extend(b) + c;
        default -> throw in.opcode.unknown();
      };
    } else if (type == Type.S32 && in.opcode.take("sat")) {
      return (a, b, c) -> saturate((((long) (int) a * (int) b) >> 32) + (int) c);
    }
    return switch (type) {
      case S64 -> (a, b, c) -> Math.multiplyHigh(a, b) + c;
      case U64 -> (a, b, c) -> Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a) + c;
      default -> (a, b, c) -> ((type.extend(a) * type.extend(b)) >> bits) + c;
    };
  }

  private static LaneFunction multiplyAdd24(Instruction in, Type type) {
    int shift = in.opcode.takeOne("lo", "hi").equals("hi") ? 16 : 0;
    long kept = type.isSigned() ? -1 : 0xFF_FFFF;
    return (a, b, c) -> ((((a << 40 >> 40) & kept) * ((b << 40 >> 40) & kept)) >> shift) + c;
  }

  /** Division by zero has no stated result, and gives all ones. */
  private static LaneFunction quotient(Type type) {
    return switch (type) {
      case S32 -> (a, b, c) -> (int) b == 0 ? -1 : (int) a / (int) b;
      case U64 -> (a, b, c) -> b == 0 ? -1 : Long.divideUnsigned(a, b);
      default -> (a, b, c) -> type.extend(b) == 0 ? -1 : type.extend(a) / type.extend(b);
    };
  }

  private static LaneFunction remainder(Type type) {
    return switch (type) {
      case S32 -> (a, b, c) -> (int) b == 0 ? -1 : (int) a % (int) b;
      case U64 -> (a, b, c) -> b == 0 ? -1 : Long.remainderUnsigned(a, b);
      default -> (a, b, c) -> type.extend(b) == 0 ? -1 : type.extend(a) % type.extend(b);
    };
  }

  private static LaneFunction dotProduct(Instruction in, Type first) {
    boolean bytes = in.opcode.name().equals("dp4a");
    Type left =
        bytes ? (first.isSigned() ? Type.S8 : Type.U8) : first.isSigned() ? Type.S16 : Type.U16;
    Type right = in.opcode.takeIntegerType().isSigned() ? Type.S8 : Type.U8;
    int skipped = !bytes && in.opcode.takeOne("lo", "hi").equals("hi") ? 16 : 0;
    return (a, b, c) -> {
      long sum = c;
      for (int i = 0; i * left.bits() < 32; i++) {
        sum += left.extend(a >> (i * left.bits())) * right.extend(b >> (skipped + 8 * i));
      }
      return sum;
    };
  }

  private static long saturate(long value) {
    return Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, value));
  }
}
