package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.AccessKind;
import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.Addresses;
import dev.warpfit.emulator.machine.Op;
import dev.warpfit.emulator.machine.RegisterPlan;
import dev.warpfit.emulator.machine.Request;
import dev.warpfit.emulator.machine.Space;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.memory.Bytes;
import java.util.function.LongBinaryOperator;

/**
 * {@code mbarrier}, on which {@code cuda::barrier} and {@code cuda::pipeline} stand. Its word holds
 * the pending arrivals, above them the expected ones, and the phase in the top bit.
 */
final class MemoryBarrier extends Access {
  private static final int COUNT_BITS = 20;
  private static final long COUNT_MASK = (1L << COUNT_BITS) - 1;
  private static final long PHASE = Long.MIN_VALUE;

  /** Both take the word and the operand. */
  private record Action(LongBinaryOperator update, LongBinaryOperator result) {}

  private final Action action;
  private final int operand;
  private final int target;

  private MemoryBarrier(
      Instruction in, int addressIndex, AccessKind kind, int operand, Action action) {
    super(
        address(in, addressIndex, in.opcode.takeSpace()),
        new Request(in.site, kind, Long.BYTES, Request.Order.ATOMIC, true));
    in.opcode.takeOne("b64");
    this.action = action;
    this.operand = operand;
    target = addressIndex == 0 ? RegisterPlan.SINK : in.target(0);
  }

  static Unit decode(Instruction in) {
    in.opcode.takeMemoryOrder();
    String name =
        in.opcode.takeOne("init", "inval", "arrive", "arrive_drop", "test_wait", "try_wait");
    in.add(
        switch (name) {
          case "init" ->
              new MemoryBarrier(
                  in,
                  0,
                  AccessKind.STORE,
                  in.source(1),
                  changing((word, count) -> restart(0, count & COUNT_MASK)));
          case "inval" ->
              new MemoryBarrier(
                  in, 0, AccessKind.STORE, RegisterPlan.ZERO, changing((word, none) -> 0));
          case "arrive", "arrive_drop" -> arrival(in, name.equals("arrive_drop"));
          default -> test(in);
        });
    return Unit.ATOMIC;
  }

  /**
   * The arrival of earlier copies, which have all ended. Unless it was expected, it adds nothing.
   */
  static Unit afterCopies(Instruction in) {
    in.opcode.takeOne("arrive");
    int count = in.symbols.constant(in.opcode.take("noinc") ? 1 : 0);
    in.add(new MemoryBarrier(in, 0, AccessKind.ATOMIC, count, changing(MemoryBarrier::arrive)));
    return Unit.ATOMIC;
  }

  private static Op arrival(Instruction in, boolean drop) {
    in.opcode.take("noComplete");
    int count = in.operandCount() > 2 ? in.source(2) : in.symbols.constant(1);
    return new MemoryBarrier(
        in,
        1,
        AccessKind.ATOMIC,
        count,
        changing((word, n) -> arrive(drop ? word - ((n & COUNT_MASK) << COUNT_BITS) : word, n)));
  }

  private static Op test(Instruction in) {
    int shift = in.opcode.take("parity") ? 63 : 0;
    if (in.operandCount() > 3) {
      in.source(3);
    }
    in.polls();
    return new MemoryBarrier(
        in,
        1,
        AccessKind.LOAD,
        in.source(2),
        new Action((word, state) -> word, (word, state) -> (word ^ (state << shift)) >>> 63));
  }

  private static Action changing(LongBinaryOperator update) {
    return new Action(update, (word, operand) -> word);
  }

  private static long arrive(long word, long count) {
    long left = word - (count & COUNT_MASK);
    return (left & COUNT_MASK) == 0 ? restart(~word, (left >> COUNT_BITS) & COUNT_MASK) : left;
  }

  private static long restart(long phase, long expected) {
    return (phase & PHASE) | expected << COUNT_BITS | expected;
  }

  @Override
  void transfer(Warp warp, Space space, Addresses at) {
    for (int rest = at.mask; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      byte[] bytes = space.array(lane, at.of(lane), request.writes());
      int offset = (int) at.of(lane) & space.offsetMask;
      long word = Bytes.getLong(bytes, offset);
      long value = warp.rows[operand].get(lane);
      long updated = action.update().applyAsLong(word, value);
      Bytes.setLong(bytes, offset, updated);
      warp.rows[target].edit()[lane] = action.result().applyAsLong(word, value);
      if (request.kind() == AccessKind.ATOMIC && ((word ^ updated) & PHASE) != 0) {
        warp.block().synchronize();
      }
    }
  }
}
