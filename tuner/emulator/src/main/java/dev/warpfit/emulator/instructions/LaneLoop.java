package dev.warpfit.emulator.instructions;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.machine.Op;
import dev.warpfit.emulator.machine.Row;
import dev.warpfit.emulator.machine.Warp;

/** Applies a function in each lane. {@link LaneLoops} copies this class; it must stay simple. */
final class LaneLoop extends Op {
  private final LaneFunction function;
  private final int target;
  private final int first;
  private final int second;
  private final int third;

  LaneLoop(LaneFunction function, int target, int first, int second, int third) {
    this.function = function;
    this.target = target;
    this.first = first;
    this.second = second;
    this.third = third;
  }

  @Override
  public void execute(Warp warp, int mask) {
    Row x = warp.rows[first];
    Row y = warp.rows[second];
    Row z = warp.rows[third];
    LaneFunction f = function;
    if (x.isUniform() && y.isUniform() && z.isUniform()) {
      warp.fill(target, f.apply(x.base(), y.base(), z.base()), mask);
      return;
    }
    long[] a = x.read();
    long[] b = y.read();
    long[] c = z.read();
    long[] d = warp.write(target, mask);

    if (warp.isWhole(mask)) {
      for (int lane = 0; lane < LANES; lane++) {
        d[lane] = f.apply(a[lane], b[lane], c[lane]);
      }
    } else {
      for (int rest = mask; rest != 0; rest &= rest - 1) {
        int lane = Integer.numberOfTrailingZeros(rest);
        d[lane] = f.apply(a[lane], b[lane], c[lane]);
      }
    }
  }
}
