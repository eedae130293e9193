package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.AccessKind;
import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.Op;
import dev.warpfit.emulator.machine.Request;
import dev.warpfit.emulator.syntax.Operand;
import dev.warpfit.emulator.syntax.StateSpace;
import dev.warpfit.emulator.syntax.Type;
import java.util.Arrays;

/** {@code cp.async}. A copy ends at once, so there is never anything to wait for. */
final class AsyncCopy {
  private static final int WORD = 4;

  private AsyncCopy() {}

  static Unit decode(Instruction in) {
    Opcode opcode = in.opcode;
    opcode.takeOne("async");
    if (opcode.take("mbarrier")) {
      return MemoryBarrier.afterCopies(in);
    }
    String waiting = opcode.takeAny("commit_group", "wait_group", "wait_all");
    if (!waiting.isEmpty()) {
      if (waiting.equals("wait_group")) {
        in.literal(0);
      }
      return Unit.CONTROL;
    }
    int stated = in.operandCount() - (opcode.take("L2::cache_hint") ? 1 : 0);
    in.operand(Math.max(2, in.operandCount() - 1));
    opcode.takeCacheHints();
    long size = in.literal(2);
    if (opcode.takeSpace() != StateSpace.SHARED
        || opcode.takeSpace() != StateSpace.GLOBAL
        || (size != 4 && size != 8 && size != 16)) {
      throw opcode.unknown();
    }
    int length = stated > 3 ? length(in, size) : in.symbols.constant(size);
    int[] words = new int[(int) size / WORD];
    Arrays.setAll(words, i -> in.temporary());
    Instruction.Address from = Access.address(in, 1, StateSpace.GLOBAL);
    in.add(fetch(in.site, from, length, words));
    in.add(
        new Store(
            Access.address(in, 0, StateSpace.SHARED),
            new Request(in.site, AccessKind.STORE, (int) size, Request.Order.PLAIN, true),
            words));
    return Unit.LOAD;
  }

  /** The fourth operand is either the bytes to read, or a predicate that says to read none. */
  private static int length(Instruction in, long size) {
    boolean predicate =
        in.operand(3) instanceof Operand.Name name && in.statement.scope().isPredicate(name.name());
    return in.derive(
        predicate
            ? (a, b, c) -> (a & 1) == 0 ? size : 0
            : (a, b, c) -> Math.min(a & 0xFFFF_FFFFL, size),
        in.source(3));
  }

  /** Reads each lane's length of bytes into words, and fills the rest with zeros. */
  private static Op.Action fetch(int site, Instruction.Address from, int lengthRow, int[] words) {
    int size = words.length * WORD;
    Op whole =
        new Load(
            from,
            new Request(site, AccessKind.LOAD, size, Request.Order.PLAIN, true),
            Type.B32,
            words);
    return (warp, mask) -> {
      int complete = 0;
      for (int rest = mask; rest != 0; rest &= rest - 1) {
        int lane = Integer.numberOfTrailingZeros(rest);
        long length = warp.rows[lengthRow].get(lane);
        if (length == size) {
          complete |= 1 << lane;
          continue;
        }
        long address = warp.rows[from.row()].get(lane) + from.offset();
        for (int word : words) {
          warp.rows[word].edit()[lane] = 0;
        }
        for (int i = 0; i < length; i++) {
          warp.rows[words[i / WORD]].edit()[lane] |=
              new ThreadMemory(warp, lane).read(address + i, 1) << (8 * (i % WORD));
        }
      }
      if (complete != 0) {
        whole.execute(warp, complete);
      }
    };
  }
}
