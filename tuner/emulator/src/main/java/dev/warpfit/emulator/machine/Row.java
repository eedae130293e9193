package dev.warpfit.emulator.machine;

import static dev.warpfit.emulator.machine.Warp.LANES;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One operand's value in each lane. Bits above the operand's width are arbitrary, so every reader
 * narrows what it reads.
 *
 * <p>A row may be known to be a base plus a {@link LanePattern}: the same value in all lanes, or
 * addresses at fixed distances. Loop counters and pointers then advance in one step for the warp,
 * and the lanes are written out only when something reads them.
 */
public final class Row {
  private final long[] lanes = new long[LANES];
  private @Nullable LanePattern pattern = LanePattern.UNIFORM;
  private long base;
  private boolean stale;

  /** Returns a row that threads may share, as long as none sets it. */
  static Row constant(long value) {
    Row row = new Row();
    row.set(value, LanePattern.UNIFORM);
    row.read();
    return row;
  }

  /** Returns a row of these values, which threads may share too. */
  public static Row of(long[] values) {
    Row row = constant(values[0]);
    if (!Arrays.equals(row.lanes, values)) {
      System.arraycopy(values, 0, row.overwrite(), 0, LANES);
    }
    return row;
  }

  public @Nullable LanePattern pattern() {
    return pattern;
  }

  public boolean isUniform() {
    return pattern == LanePattern.UNIFORM;
  }

  /** Returns what the offsets of its pattern are added to. */
  public long base() {
    return base;
  }

  public void set(long base, LanePattern pattern) {
    this.base = base;
    if (this.pattern != pattern) {
      this.pattern = pattern;
    }
    stale = true;
  }

  /** Takes note that the lanes, as they are, follow a pattern. */
  public void recognize(long base, LanePattern pattern) {
    this.base = base;
    this.pattern = pattern;
  }

  public long get(int lane) {
    return pattern == null ? lanes[lane] : base + pattern.offsets[lane];
  }

  /** Returns the lanes, which the caller must not change. */
  public long[] read() {
    if (stale) {
      writeOut();
    }
    return lanes;
  }

  /** Returns the lanes, for the caller to change some. */
  public long[] edit() {
    read();
    return overwrite();
  }

  /** Returns the lanes, for the caller to set all that matter. */
  public long[] overwrite() {
    pattern = null;
    stale = false;
    return lanes;
  }

  private void writeOut() {
    long[] offsets = Objects.requireNonNull(pattern).offsets;
    for (int lane = 0; lane < LANES; lane++) {
      lanes[lane] = base + offsets[lane];
    }
    stale = false;
  }
}
