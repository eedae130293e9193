package dev.warpfit.emulator.machine;

import org.jspecify.annotations.Nullable;

/** The addresses of the request that a warp is making: a base plus a pattern, in some lanes. */
public final class Addresses {
  public long base;
  public LanePattern pattern = LanePattern.UNIFORM;
  public int mask;

  /** The pattern that each site had last, which the warps of a worker share. */
  private final @Nullable LanePattern[] recent;

  Addresses(int sites) {
    recent = new LanePattern[sites];
  }

  /** Takes the addresses from a row and an offset. */
  public void locate(int site, Row row, long offset, int lanes, boolean whole) {
    LanePattern known = row.pattern();
    if (known != null && known.covers(lanes)) {
      set(row.base() + offset, known, lanes);
      return;
    }
    long[] values = row.read();
    long first = values[Integer.numberOfTrailingZeros(lanes)];
    LanePattern found = recent[site];
    if (found == null || !found.matches(values, lanes)) {
      found = new LanePattern(values, lanes);
      found = found.bits == 0 ? LanePattern.UNIFORM : found;
      recent[site] = found;
    }
    if (whole) {
      row.recognize(first, found);
    }
    set(first + offset, found, lanes);
  }

  public void set(long base, LanePattern pattern, int mask) {
    this.base = base;
    this.mask = mask;
    if (this.pattern != pattern) {
      this.pattern = pattern;
    }
  }

  public long of(int lane) {
    return base + pattern.offsets[lane];
  }

  /** Returns the lanes to look at to see every address. */
  int representatives() {
    return pattern.bits == 0 ? mask & -mask : mask;
  }
}
