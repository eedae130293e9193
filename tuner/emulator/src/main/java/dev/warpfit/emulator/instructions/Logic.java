package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.syntax.Type;

/** Bitwise logic and shifts. */
final class Logic {
  private Logic() {}

  static Unit decode(Instruction in) {
    Type type = in.opcode.takeIntegerType();
    switch (in.opcode.name()) {
      case "not" -> in.compute(type, 1, (a, b, c) -> ~a);
      case "cnot" -> in.compute(type, 1, (a, b, c) -> type.extend(a) == 0 ? 1 : 0);
      case "lop3" -> in.compute(type, 3, lookUp(in.literal(4)));
      case "shl" -> in.compute(type, 2, (a, b, c) -> ((int) b & -64) == 0 ? a << b : 0);
      case "shr" -> in.compute(type, 2, shiftRight(type));
      case "shf" -> in.compute(type, 3, funnelShift(in));
      default -> in.compute(type, 2, connective(in.opcode.name()));
    }
    return Unit.INTEGER;
  }

  /** Returns {@code and}, {@code or} or {@code xor}. */
  static LaneFunction connective(String name) {
    return switch (name) {
      case "and" -> (a, b, c) -> a & b;
      case "or" -> (a, b, c) -> a | b;
      default -> (a, b, c) -> a ^ b;
    };
  }

  private static LaneFunction shiftRight(Type type) {
    return type.isSigned()
        ? (a, b, c) -> type.extend(a) >> (((int) b & -64) == 0 ? b : 63)
        : (a, b, c) -> ((int) b & -64) == 0 ? type.extend(a) >>> b : 0;
  }

  private static LaneFunction funnelShift(Instruction in) {
    boolean left = in.opcode.takeOne("l", "r").equals("l");
    long kept = in.opcode.takeOne("wrap", "clamp").equals("wrap") ? 31 : 0xFFFF_FFFFL;
    return (a, b, c) -> {
      long both = b << 32 | (a & 0xFFFF_FFFFL);
      long count = Math.min(c & kept, 32);
      return both >>> (left ? 32 - count : count);
    };
  }

  private static LaneFunction lookUp(long table) {
    return (a, b, c) -> {
      long result = 0;
      for (int row = 0; row < 8; row++) {
        long where =
            ((row & 4) == 0 ? ~a : a) & ((row & 2) == 0 ? ~b : b) & ((row & 1) == 0 ? ~c : c);
        result |= where & -((table >> row) & 1);
      }
      return result;
    };
  }
}
