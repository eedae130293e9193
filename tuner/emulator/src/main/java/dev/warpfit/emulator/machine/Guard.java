package dev.warpfit.emulator.machine;

/** The predicate that an instruction runs under. */
public record Guard(int row, boolean negated) {
  /** Returns the lanes of a mask for which it holds. */
  public int select(Warp warp, int mask) {
    int lanes = warp.ballot(row);
    return mask & (negated ? ~lanes : lanes);
  }
}
