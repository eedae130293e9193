package dev.warpfit.emulator.machine;

import static dev.warpfit.emulator.machine.Warp.LANES;

/** The instructions that one warp has run. */
final class WarpTally {
  long instructions;

  private final long[] executions;
  private final long[] absentLanes;
  private final long[] missedByLane = new long[LANES];
  private final boolean byLane;
  private int lanes;

  WarpTally(Program program, boolean byLane) {
    executions = new long[program.blockOfRank.length];
    absentLanes = new long[executions.length];
    this.byLane = byLane;
  }

  void start(int lanes) {
    this.lanes = lanes;
    instructions = 0;
  }

  void count(BasicBlock block, int mask) {
    executions[block.rank]++;
    instructions += block.ops.length;
    if (mask != -1) {
      absentLanes[block.rank] += Integer.bitCount(~mask);
      for (int rest = byLane ? lanes & ~mask : 0; rest != 0; rest &= rest - 1) {
        missedByLane[Integer.numberOfTrailingZeros(rest)] += block.ops.length;
      }
    }
  }

  /** Moves the counts of a warp that has ended to a total. */
  void moveTo(Tally total) {
    total.warps++;
    for (int rank = 0; rank < executions.length; rank++) {
      long count = executions[rank];
      if (count != 0) {
        total.executions[rank] += count;
        total.maxExecutions[rank] = Math.max(total.maxExecutions[rank], count);
        total.laneExecutions[rank] += LANES * count - absentLanes[rank];
        executions[rank] = 0;
        absentLanes[rank] = 0;
      }
    }
    if (byLane) {
      long sum = 0;
      long most = 1;
      for (int lane = 0; lane < Integer.bitCount(lanes); lane++) {
        long ran = instructions - missedByLane[lane];
        sum += ran;
        most = Math.max(most, ran);
        missedByLane[lane] = 0;
      }
      total.deviation += 1 - (double) sum / ((double) most * Integer.bitCount(lanes));
    }
  }
}
