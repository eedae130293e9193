package dev.warpfit.emulator.instructions;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.AccessKind;
import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.Op;
import dev.warpfit.emulator.machine.RegisterPlan;
import dev.warpfit.emulator.machine.Request;
import dev.warpfit.emulator.machine.Space;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.memory.Bytes;
import dev.warpfit.emulator.syntax.StateSpace;
import dev.warpfit.emulator.syntax.Type;
import org.jspecify.annotations.Nullable;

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
    Request request = new Request(in.site, AccessKind.LOAD, bytes, order, !parameter);
    boolean uniform = address.space() == StateSpace.PARAM && address.row() == RegisterPlan.ZERO;
    in.add(
        uniform
            ? argument(address.offset(), request, type, targets)
            : new Load(address, request, type, targets));
    return parameter ? Unit.MOVE : Unit.LOAD;
  }

  /** Reads a kernel's argument once for all lanes. */
  private static Op argument(long offset, Request request, Type type, int[] targets) {
    return (warp, mask) -> {
      int lane = Integer.numberOfTrailingZeros(mask);
      Space space = warp.space(StateSpace.PARAM);
      warp.addresses[lane] = offset;
      space.admit(warp, request, 1 << lane);
      byte[] bytes = space.array(lane, offset, false);
      for (int i = 0; i < targets.length; i++) {
        long value = Bytes.get(bytes, (int) offset + i * type.bytes(), type.bytes());
        warp.fill(targets[i], type.extend(value), mask);
      }
    };
  }

  @Override
  void transfer(Warp warp, Space space, byte @Nullable [] common, int mask) {
    long[] addresses = warp.addresses;
    int size = type.bytes();
    int offsetMask = space.offsetMask;
    for (int i = 0; i < targets.length; i++) {
      long[] d = warp.rows[targets[i]];
      int skip = i * size;
      if (common != null && mask == -1 && size == 4) {
        long kept = type.isSigned() ? -1 : 0xFFFF_FFFFL;
        for (int lane = 0; lane < LANES; lane++) {
          d[lane] = Bytes.getInt(common, ((int) addresses[lane] & offsetMask) + skip) & kept;
        }
      } else {
        for (int rest = mask; rest != 0; rest &= rest - 1) {
          int lane = Integer.numberOfTrailingZeros(rest);
          byte[] bytes = common != null ? common : space.array(lane, addresses[lane], false);
          d[lane] =
              type.extend(Bytes.get(bytes, ((int) addresses[lane] & offsetMask) + skip, size));
        }
      }
    }
  }
}
