package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.Space;
import dev.warpfit.emulator.syntax.StateSpace;
import dev.warpfit.emulator.syntax.Type;

/** Copying, packing and unpacking registers, and converting addresses between spaces. */
final class Moves {
  private Moves() {}

  static Unit decode(Instruction in) {
    switch (in.opcode.name()) {
      case "mov" -> move(in, in.opcode.takeType());
      case "cvta" -> {
        boolean toSpace = in.opcode.take("to");
        long window = Space.window(in.opcode.takeSpace());
        in.opcode.takeOne("u64");
        if (window == 0) {
          copy(in, in.target(0), in.source(1));
        } else {
          long shift = toSpace ? -window : window;
          in.compute(Type.U64, 1, (a, b, c) -> a + shift);
        }
      }
      default -> {
        StateSpace space = in.opcode.takeSpace();
        in.compute(Type.U64, 1, (a, b, c) -> Space.of(a) == space ? 1 : 0);
      }
    }
    return Unit.MOVE;
  }

  private static void move(Instruction in, Type type) {
    int pieces = Math.max(in.parts(0).size(), in.parts(1).size());
    if (pieces <= 1) {
      copy(in, in.targets(0, 1)[0], in.sources(1, 1, type)[0]);
    } else if (in.parts(0).size() > 1) {
      unpack(in, in.targets(0, pieces), in.source(1), type.bits() / pieces);
    } else {
      pack(in, in.sources(1, pieces, Type.B64), type.bits() / pieces);
    }
  }

  private static void copy(Instruction in, int target, int source) {
    in.add((warp, mask) -> warp.assign(target, warp.rows[source], mask));
  }

  private static void unpack(Instruction in, int[] targets, int source, int bits) {
    for (int i = 0; i < targets.length; i++) {
      int shift = i * bits;
      in.set(targets[i], (a, b, c) -> a >>> shift, source);
    }
  }

  private static void pack(Instruction in, int[] sources, int bits) {
    long low = (1L << bits) - 1;
    int packed = sources[sources.length - 1];
    for (int i = sources.length - 2; i >= 0; i--) {
      int next = i == 0 ? in.target(0) : in.temporary();
      in.set(next, (a, b, c) -> a << bits | (b & low), packed, sources[i]);
      packed = next;
    }
  }
}
