package dev.warpfit.emulator.instructions;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.machine.Op;
import dev.warpfit.emulator.machine.Request;
import dev.warpfit.emulator.machine.Space;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.syntax.StateSpace;
import dev.warpfit.emulator.syntax.Type;
import org.jspecify.annotations.Nullable;

/** What all memory instructions do: find each lane's address and space, and have it admitted. */
abstract class Access implements Op {
  private static final int MAX_BYTES = 32;

  final Request request;
  private final StateSpace space;
  private final int base;
  private final long offset;

  Access(Instruction.Address address, Request request) {
    space = address.space();
    base = address.row();
    offset = address.offset();
    this.request = request;
  }

  /** Reads a memory operand of an instruction that states a space. */
  static Instruction.Address address(Instruction in, int index, StateSpace stated) {
    Instruction.Address address = in.address(index);
    if (address.space() != StateSpace.GENERIC) {
      return address;
    }
    boolean inFrame = stated == StateSpace.PARAM && !in.procedure.routine().isKernel();
    return new Instruction.Address(
        inFrame ? StateSpace.LOCAL : stated, address.row(), address.offset());
  }

  static int bytes(Instruction in, Type type, int width) {
    if (type.bytes() * width > MAX_BYTES) {
      throw in.opcode.unknown();
    }
    return type.bytes() * width;
  }

  /** Takes the cache hints, and the operand that one of them adds. */
  static void skipCacheHints(Instruction in) {
    if (in.opcode.take("L2::cache_hint") && in.operandCount() > 0) {
      in.source(in.operandCount() - 1);
    }
    in.opcode.takeCacheHints();
  }

  /** Moves the data of admitted lanes, all of which is in {@code common} unless that is null. */
  abstract void transfer(Warp warp, Space space, byte @Nullable [] common, int mask);

  @Override
  public final void execute(Warp warp, int mask) {
    long[] addresses = warp.addresses;
    long[] bases = warp.rows[base];
    for (int lane = 0; lane < LANES; lane++) {
      addresses[lane] = bases[lane] + offset;
    }
    if (space != StateSpace.GENERIC) {
      access(warp, warp.space(space), mask);
      return;
    }
    for (int left = mask; left != 0; ) {
      StateSpace first = Space.of(addresses[Integer.numberOfTrailingZeros(left)]);
      int lanes = 0;
      for (int rest = left; rest != 0; rest &= rest - 1) {
        lanes |=
            Space.of(addresses[Integer.numberOfTrailingZeros(rest)]) == first ? rest & -rest : 0;
      }
      access(warp, warp.space(first), lanes);
      left &= ~lanes;
    }
  }

  private void access(Warp warp, Space target, int mask) {
    transfer(warp, target, target.admit(warp, request, mask), mask);
    if (request.writes()) {
      target.written(warp, request, mask);
    }
  }
}
