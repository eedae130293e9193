package dev.warpfit.emulator.instructions;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.AccessKind;
import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.Addresses;
import dev.warpfit.emulator.machine.Request;
import dev.warpfit.emulator.machine.Space;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.memory.Bytes;
import dev.warpfit.emulator.syntax.StateSpace;
import dev.warpfit.emulator.syntax.Type;

/** {@code st}, of scalars and vectors. Of lanes that write one address, the highest wins. */
final class Store extends Access {
  private final int size;
  private final int[] sources;

  Store(Instruction.Address address, Request request, int[] sources) {
    super(address, request);
    this.size = request.bytes() / sources.length;
    this.sources = sources;
  }

  static Unit decode(Instruction in) {
    Opcode opcode = in.opcode;
    Request.Order order = opcode.takeMemoryOrder();
    opcode.take("volatile");
    skipCacheHints(in);
    StateSpace stated = opcode.takeSpace();
    Type type = opcode.takeType();
    int[] sources = in.sources(1, opcode.takeVectorWidth(), type);
    boolean parameter = stated == StateSpace.PARAM;
    Request request =
        new Request(in.site, AccessKind.STORE, bytes(in, type, sources.length), order, !parameter);
    release(in);
    in.add(new Store(address(in, 0, stated), request, sources));
    return parameter ? Unit.MOVE : Unit.STORE;
  }

  @Override
  void transfer(Warp warp, Space space, Addresses at) {
    byte[] common = space.commonArray(at, true);
    for (int i = 0; i < sources.length; i++) {
      long[] values = warp.read(sources[i]);
      long base = at.base + (long) i * size;
      if (at.mask != -1 || space.isPrivate || size != Integer.BYTES) {
        writeLanes(values, space, base, at);
      } else if (common != null) {
        writeWords(values, common, (int) base & space.offsetMask, at.pattern.offsets);
      } else {
        writeWords(values, space, base, at.pattern.offsets);
      }
    }
  }

  private static void writeWords(long[] values, byte[] bytes, int start, long[] offsets) {
    for (int lane = 0; lane < LANES; lane++) {
      Bytes.setInt(bytes, start + (int) offsets[lane], (int) values[lane]);
    }
  }

  private static void writeWords(long[] values, Space space, long base, long[] offsets) {
    long offsetMask = space.offsetMask;
    for (int lane = 0; lane < LANES; ) {
      long address = base + offsets[lane];
      byte[] bytes = space.array(lane, address, true);
      long origin = base - (address & ~offsetMask);
      for (long at; lane < LANES && ((at = origin + offsets[lane]) & ~offsetMask) == 0; lane++) {
        Bytes.setInt(bytes, (int) at, (int) values[lane]);
      }
    }
  }

  private void writeLanes(long[] values, Space space, long base, Addresses at) {
    long[] offsets = at.pattern.offsets;
    byte[] bytes = null;
    long previous = 0;
    for (int rest = at.mask; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      long address = base + offsets[lane];
      if (bytes == null || space.separates(address, previous)) {
        bytes = space.array(lane, address, true);
        previous = address;
      }
      Bytes.set(bytes, (int) address & space.offsetMask, size, values[lane]);
    }
  }
}
