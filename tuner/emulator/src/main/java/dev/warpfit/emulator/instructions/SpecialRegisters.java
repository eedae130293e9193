package dev.warpfit.emulator.instructions;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.Extent;
import dev.warpfit.emulator.machine.Op;
import dev.warpfit.emulator.machine.Warp;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;

/** {@code %tid} and the other registers that tell a thread where it is. */
final class SpecialRegisters {
  private SpecialRegisters() {}

  /** Returns a row that holds the register of this name. */
  static int read(Instruction in, String name) {
    Unsupported.refuseRegister(in.statement.line(), name);
    int row = in.temporary();
    int dot = name.length() - 2;
    int axis = dot > 0 && name.charAt(dot) == '.' ? "xyz".indexOf(name.charAt(dot + 1)) : -1;
    String stem = axis < 0 ? name : name.substring(0, dot + 1);
    in.add(
        switch (stem) {
          case "%tid." ->
              (warp, mask) -> warp.assign(row, warp.block().threadIndex(warp.index(), axis), mask);
          case "%ntid." -> uniform(row, warp -> along(warp.block().launch().block(), axis));
          case "%ctaid." -> uniform(row, warp -> along(warp.block().index(), axis));
          case "%nctaid." -> uniform(row, warp -> along(warp.block().launch().grid(), axis));
          case "%warpid" -> uniform(row, Warp::index);
          case "WARP_SZ" -> uniform(row, warp -> LANES);
          case "%nwarpid" -> uniform(row, warp -> 64);
          case "%smid", "%gridid" -> uniform(row, warp -> 0);
          case "%nsmid" -> uniform(row, warp -> 1);
          case "%clock", "%clock64", "%globaltimer", "%globaltimer_lo" -> uniform(row, Warp::clock);
          case "%clock_hi", "%globaltimer_hi" -> uniform(row, warp -> warp.clock() >>> 32);
          case "%dynamic_smem_size" ->
              uniform(row, warp -> warp.block().launch().dynamicSharedBytes());
          case "%laneid" -> byLane(row, lane -> lane);
          case "%lanemask_eq" -> byLane(row, lane -> 1L << lane);
          case "%lanemask_lt" -> byLane(row, lane -> (1L << lane) - 1);
          case "%lanemask_le" -> byLane(row, lane -> (2L << lane) - 1);
          case "%lanemask_gt" -> byLane(row, lane -> -2L << lane);
          case "%lanemask_ge" -> byLane(row, lane -> -1L << lane);
          default -> throw in.error("reads " + name + ", which is not declared");
        });
    return row;
  }

  private static int along(Extent extent, int axis) {
    return axis == 0 ? extent.x() : axis == 1 ? extent.y() : extent.z();
  }

  private static Op.Action uniform(int row, ToLongFunction<Warp> value) {
    return (warp, mask) -> warp.fill(row, value.applyAsLong(warp), mask);
  }

  private static Op.Action byLane(int row, LongUnaryOperator value) {
    long[] values = new long[LANES];
    Arrays.setAll(values, value::applyAsLong);
    return (warp, mask) -> warp.assign(row, values, mask);
  }
}
