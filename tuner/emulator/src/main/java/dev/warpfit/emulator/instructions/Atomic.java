package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.AccessKind;
import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.Addresses;
import dev.warpfit.emulator.machine.RegisterPlan;
import dev.warpfit.emulator.machine.Request;
import dev.warpfit.emulator.machine.Row;
import dev.warpfit.emulator.machine.Space;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.memory.Bytes;
import dev.warpfit.emulator.syntax.StateSpace;
import dev.warpfit.emulator.syntax.Type;
import java.util.Arrays;

/** {@code atom} and {@code red}. Lanes go in order, and a lock on the page keeps workers apart. */
final class Atomic extends Access {
  private final Type type;
  private final LaneFunction update;
  private final int[] targets;
  private final int[] operands;
  private final int replacement;

  private Atomic(
      Instruction in, Instruction.Address address, Request request, Type type, String operation) {
    super(address, request);
    this.type = type;
    int width = request.bytes() / type.bytes();
    boolean returns = in.opcode.name().equals("atom");
    update = update(in, operation, type, address.space());
    targets = new int[width];
    Arrays.fill(targets, RegisterPlan.SINK);
    if (returns) {
      System.arraycopy(in.targets(0, width), 0, targets, 0, width);
    }
    operands = in.sources(returns ? 2 : 1, width, type);
    replacement = operation.equals("cas") ? in.source(3) : RegisterPlan.ZERO;
  }

  static Unit decode(Instruction in) {
    Opcode opcode = in.opcode;
    opcode.takeMemoryOrder();
    opcode.take("noftz");
    skipCacheHints(in);
    String operation =
        opcode.takeOne("add", "min", "max", "and", "or", "xor", "inc", "dec", "exch", "cas");
    Type type = opcode.takeType();
    Request request =
        new Request(
            in.site,
            AccessKind.ATOMIC,
            bytes(in, type, opcode.takeVectorWidth()),
            operation.equals("cas") ? Request.Order.SWAP : Request.Order.ATOMIC,
            true);
    Instruction.Address address =
        address(in, opcode.name().equals("atom") ? 1 : 0, opcode.takeSpace());
    Atomic atomic = new Atomic(in, address, request, type, operation);
    if (operation.equals("cas")
        || operation.equals("exch")
        || atomic.operands[0] == RegisterPlan.ZERO) {
      in.polls();
    }
    release(in);
    in.add(atomic);
    return Unit.ATOMIC;
  }

  /** Returns the new value as a function of the old one and the operands. */
  private static LaneFunction update(
      Instruction in, String operation, Type type, StateSpace space) {
    if (!type.isFloat()) {
      return integerUpdate(operation, type);
    }
    // In global memory, single-precision sums flush subnormal values.
    boolean flush = type == Type.F32 && space != StateSpace.SHARED;
    FloatMode mode = new FloatMode(FloatMode.format(in, type), flush, false, false);
    LaneFunction function =
        switch (operation) {
          case "add" -> (a, b, c) -> mode.write(mode.read(a) + mode.read(b));
          case "min", "max" -> FloatArithmetic.extremum(mode, operation.equals("max"), false);
          default -> throw in.opcode.unknown();
        };
    return type.isPair() ? function.paired() : function;
  }

  static LaneFunction integerUpdate(String operation, Type type) {
    return switch (operation) {
      case "add" -> (a, b, c) -> a + b;
      case "min" -> (a, b, c) -> type.order(a) < type.order(b) ? a : b;
      case "max" -> (a, b, c) -> type.order(a) > type.order(b) ? a : b;
      case "inc" -> (a, b, c) -> type.order(a) >= type.order(b) ? 0 : a + 1;
      case "dec" -> (a, b, c) -> a == 0 || type.order(a) > type.order(b) ? b : a - 1;
      case "exch" -> (a, b, c) -> b;
      case "cas" -> (a, b, c) -> type.order(a) == type.order(b) ? c : a;
      default -> Logic.connective(operation);
    };
  }

  @Override
  void transfer(Warp warp, Space space, Addresses at) {
    byte[] common = space.commonArray(at, true);
    if (common != null) {
      synchronized (common) {
        for (int rest = at.mask; rest != 0; rest &= rest - 1) {
          update(warp, space, common, Integer.numberOfTrailingZeros(rest));
        }
      }
      return;
    }
    for (int rest = at.mask; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      byte[] bytes = space.array(lane, warp.addresses.of(lane), true);
      synchronized (bytes) {
        update(warp, space, bytes, lane);
      }
    }
  }

  private void update(Warp warp, Space space, byte[] bytes, int lane) {
    Row[] rows = warp.rows;
    int size = type.bytes();
    for (int i = 0; i < targets.length; i++) {
      int offset = ((int) warp.addresses.of(lane) & space.offsetMask) + i * size;
      long old = Bytes.get(bytes, offset, size);
      Bytes.set(
          bytes,
          offset,
          size,
          update.apply(old, rows[operands[i]].get(lane), rows[replacement].get(lane)));
      rows[targets[i]].edit()[lane] = old;
    }
  }
}
