package dev.warpfit.emulator.instructions;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.AccessKind;
import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.Addresses;
import dev.warpfit.emulator.machine.LanePattern;
import dev.warpfit.emulator.machine.Request;
import dev.warpfit.emulator.machine.Space;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.memory.Bytes;
import dev.warpfit.emulator.syntax.StateSpace;
import dev.warpfit.emulator.syntax.Type;
import java.util.function.IntPredicate;

/** {@code ld}, of scalars and vectors. */
final class Load extends Access {
  private final Type type;
  private final int[] targets;

  Load(Instruction.Address address, Request request, Type type, int[] targets) {
    super(address, request);
    this.type = type;
    this.targets = targets;
  }

  static Unit decode(Instruction in) {
    Opcode opcode = in.opcode;
    Request.Order order = opcode.takeMemoryOrder();
    StateSpace stated = opcode.takeSpace();
    if ((opcode.take("volatile") && stated != StateSpace.SHARED) || order != Request.Order.PLAIN) {
      in.polls();
    }
    opcode.take("nc");
    skipCacheHints(in);
    Type type = opcode.takeType();
    int[] targets = in.targets(0, opcode.takeVectorWidth());
    Instruction.Address address = address(in, 1, stated);
    int bytes = bytes(in, type, targets.length);
    boolean parameter = stated == StateSpace.PARAM;
    Symbols symbols = in.symbols;
    IntPredicate matters =
        offset -> targets.length == 1 || symbols.isRead(targets[offset / type.bytes()]);
    Request request = new Request(in.site, AccessKind.LOAD, bytes, order, !parameter, matters);
    in.add(new Load(address, request, type, targets));

    return parameter ? Unit.MOVE : Unit.LOAD;
  }

  @Override
  void transfer(Warp warp, Space space, Addresses at) {
    byte[] common = space.commonArray(at, false);
    int size = type.bytes();
    for (int i = 0; i < targets.length; i++) {
      long base = at.base + (long) i * size;
      int start = (int) base & space.offsetMask;
      if (common != null && at.pattern == LanePattern.UNIFORM) {
        warp.fill(targets[i], type.extend(Bytes.get(common, start, size)), at.mask);
      } else if (at.mask != -1 || space.isPrivate || size != Integer.BYTES) {
        readLanes(warp.write(targets[i], at.mask), space, base, at);
      } else if (common != null) {
        readWords(warp.write(targets[i], -1), common, start, at.pattern.offsets);
      } else {
        readWords(warp.write(targets[i], -1), space, base, at.pattern.offsets);
      }
    }
  }

  private void readWords(long[] d, byte[] bytes, int start, long[] offsets) {
    long kept = type.extend(-1);
    for (int lane = 0; lane < LANES; lane++) {
      d[lane] = Bytes.getInt(bytes, start + (int) offsets[lane]) & kept;
    }
  }

  private void readWords(long[] d, Space space, long base, long[] offsets) {
    long kept = type.extend(-1);
    long offsetMask = space.offsetMask;
    for (int lane = 0; lane < LANES; ) {
      long address = base + offsets[lane];
      byte[] bytes = space.array(lane, address, false);
      long origin = base - (address & ~offsetMask);
      for (long at; lane < LANES && ((at = origin + offsets[lane]) & ~offsetMask) == 0; lane++) {
        d[lane] = Bytes.getInt(bytes, (int) at) & kept;
      }
    }
  }

  private void readLanes(long[] d, Space space, long base, Addresses at) {
    long[] offsets = at.pattern.offsets;
    int size = type.bytes();
    byte[] bytes = null;
    long previous = 0;
    for (int rest = at.mask; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      long address = base + offsets[lane];
      if (bytes == null || space.separates(address, previous)) {
        bytes = space.array(lane, address, false);
        previous = address;
      }
      d[lane] = type.extend(Bytes.get(bytes, (int) address & space.offsetMask, size));
    }
  }
}
