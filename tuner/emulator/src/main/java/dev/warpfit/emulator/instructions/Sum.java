package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.machine.LanePattern;
import dev.warpfit.emulator.machine.Op;
import dev.warpfit.emulator.machine.RegisterPlan;
import dev.warpfit.emulator.machine.Row;
import dev.warpfit.emulator.machine.Warp;

/** Integer addition, which moves a row with a known pattern without touching its lanes. */
final class Sum extends Op {
  private final int left;
  private final int right;
  private final int target;
  private final Op byLane;

  Sum(Instruction in) {
    left = in.source(1);
    right = in.source(2);
    target = in.target(0);
    byLane = LaneLoops.of((a, b, c) -> a + b, target, left, right, RegisterPlan.ZERO);
  }

  @Override
  public void execute(Warp warp, int mask) {
    Row a = warp.rows[left];
    Row b = warp.rows[right];
    LanePattern pattern = b.isUniform() ? a.pattern() : a.isUniform() ? b.pattern() : null;
    if (pattern != null && warp.isWhole(mask)) {
      warp.rows[target].set(a.base() + b.base(), pattern);
    } else {
      byLane.execute(warp, mask);
    }
  }
}
