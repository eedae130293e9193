package dev.warpfit.emulator.instructions;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.machine.Op;
import dev.warpfit.emulator.machine.RegisterPlan;
import dev.warpfit.emulator.machine.Row;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.syntax.Type;

/** The commonest single-precision operations, on the rows' floats when the whole warp runs them. */
final class SingleLoop extends Op {
  enum Operation {
    ADD,
    SUB,
    MUL,
    FMA
  }

  private final Operation operation;
  private final int first;
  private final int second;
  private final int third;
  private final int target;
  private final Op byLane;

  SingleLoop(Instruction in, Operation operation, LaneFunction function) {
    this.operation = operation;
    first = in.source(1, Type.F32);
    second = in.source(2, Type.F32);
    third = operation == Operation.FMA ? in.source(3, Type.F32) : RegisterPlan.ZERO;
    target = in.target(0);
    byLane = LaneLoops.of(function, target, first, second, third);
  }

  @Override
  public void execute(Warp warp, int mask) {
    Row x = warp.rows[first];
    Row y = warp.rows[second];
    Row z = warp.rows[third];
    if (!warp.isWhole(mask) || (x.isUniform() && y.isUniform() && z.isUniform())) {
      byLane.execute(warp, mask);
      return;
    }
    float[] a = x.singles();
    float[] b = y.singles();
    float[] c = z.singles();
    float[] d = warp.rows[target].overwriteSingles(true);
    if (operation == Operation.FMA) {
      for (int lane = 0; lane < LANES; lane++) {
        d[lane] = Math.fma(a[lane], b[lane], c[lane]);
      }
    } else if (operation == Operation.MUL) {
      for (int lane = 0; lane < LANES; lane++) {
        d[lane] = a[lane] * b[lane];
      }
    } else {
      float sign = operation == Operation.ADD ? 1 : -1;
      for (int lane = 0; lane < LANES; lane++) {
        d[lane] = a[lane] + sign * b[lane];
      }
    }
  }
}
