package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.machine.LanePattern;
import dev.warpfit.emulator.machine.Op;
import dev.warpfit.emulator.machine.Row;
import dev.warpfit.emulator.machine.Warp;

/** Integer addition, which moves a row with a known pattern without touching its lanes. */
record Sum(int target, int left, int right, Op byLane) implements Op {
  static void decode(Instruction in) {
    int left = in.source(1);
    int right = in.source(2);
    int target = in.target(0);
    in.add(new Sum(target, left, right, LaneLoops.of((a, b, c) -> a + b, target, left, right, 0)));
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
