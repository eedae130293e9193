package dev.warpfit.emulator.instructions;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.AccessKind;
import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.Request;
import dev.warpfit.emulator.machine.Space;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.memory.Bytes;
import dev.warpfit.emulator.syntax.StateSpace;
import dev.warpfit.emulator.syntax.Type;
import org.jspecify.annotations.Nullable;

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
    in.add(new Store(address(in, 0, stated), request, sources));
    return parameter ? Unit.MOVE : Unit.STORE;
  }

  @Override
  void transfer(Warp warp, Space space, byte @Nullable [] common, int mask) {
    long[] addresses = warp.addresses;
    int offsetMask = space.offsetMask;
    for (int i = 0; i < sources.length; i++) {
      long[] values = warp.rows[sources[i]];
      int skip = i * size;
      if (common != null && mask == -1 && size == 4) {
        for (int lane = 0; lane < LANES; lane++) {
          Bytes.setInt(common, ((int) addresses[lane] & offsetMask) + skip, (int) values[lane]);
        }
      } else {
        for (int rest = mask; rest != 0; rest &= rest - 1) {
          int lane = Integer.numberOfTrailingZeros(rest);
          byte[] bytes = common != null ? common : space.array(lane, addresses[lane], true);
          Bytes.set(bytes, ((int) addresses[lane] & offsetMask) + skip, size, values[lane]);
        }
      }
    }
  }
}
