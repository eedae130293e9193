package dev.warpfit.emulator.machine;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.numeric.Format;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One operand's value in each lane. Bits above the operand's width are arbitrary, so every reader
 * narrows what it reads.
 *
 * <p>A row may be known to be a base plus a {@link LanePattern}: the same value in all lanes, or
 * addresses at fixed distances. Loop counters and pointers then advance in one step for the warp,
 * and the lanes are written out only when something reads them.
 *
 * <p>It may also be held as floats, because moving each value between the host's integer and
 * floating-point registers would cost several times the arithmetic.
 */
public final class Row {
  private final long[] lanes = new long[LANES];
  private @Nullable LanePattern pattern = LanePattern.UNIFORM;
  private long base;
  private boolean stale;
  private float @Nullable [] singles;
  private boolean hasSingles;
  private boolean computed;

  /** Returns a row that threads may share, as long as none sets it. */
  static Row constant(long value) {
    Row row = new Row();
    row.set(value, LanePattern.UNIFORM);
    row.read();
    row.singles();
    return row;
  }

  /** Returns a row of these values, which threads may share too. */
  public static Row of(long[] values) {
    Row row = constant(values[0]);
    if (!Arrays.equals(row.lanes, values)) {
      System.arraycopy(values, 0, row.overwrite(), 0, LANES);
      row.singles();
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
    hasSingles = false;
  }

  /** Takes note that the lanes, as they are, follow a pattern. */
  public void recognize(long base, LanePattern pattern) {
    this.base = base;
    this.pattern = pattern;
  }

  public long get(int lane) {
    return pattern == null ? read()[lane] : base + pattern.offsets[lane];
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
    hasSingles = false;
    return lanes;
  }

  /** Returns whether {@link #singles} is at hand, and {@link #read} is not. */
  public boolean isOnlySingles() {
    return stale && pattern == null;
  }

  /** Returns its floats with the bits that a GPU has: arithmetic there makes only one NaN. */
  public float[] exactSingles() {
    float[] values = singles();
    if (computed) {
      for (int lane = 0; lane < LANES; lane += 4) {
        // A NaN spreads to the sum, so one test serves four lanes.
        if (Float.isNaN(
            (values[lane] + values[lane + 1]) + (values[lane + 2] + values[lane + 3]))) {
          for (int i = lane; i < lane + 4; i++) {
            values[i] = Format.single(Format.bits(values[i]));
          }
        }
      }
      computed = false;
    }
    return values;
  }

  /** Takes over a row that is held only as floats. */
  void copySingles(Row source) {
    System.arraycopy(source.singles(), 0, overwriteSingles(source.computed), 0, LANES);
  }

  /** Returns the lanes as floats, which the caller must not change. */
  public float[] singles() {
    float[] values = singleStorage();
    if (!hasSingles) {
      if (isUniform()) {
        Arrays.fill(values, Format.single(base));
      } else {
        read();
        for (int lane = 0; lane < LANES; lane++) {
          values[lane] = Format.single(lanes[lane]);
        }
      }
      hasSingles = true;
    }
    return values;
  }

  /** Returns the lanes as floats, for the caller to fill by arithmetic or by copying. */
  public float[] overwriteSingles(boolean computed) {
    this.computed = computed;
    pattern = null;
    stale = true;
    hasSingles = true;
    return singleStorage();
  }

  private float[] singleStorage() {
    if (singles == null) {
      singles = new float[LANES];
    }
    return singles;
  }

  private void writeOut() {
    if (pattern != null) {
      long[] offsets = pattern.offsets;
      for (int lane = 0; lane < LANES; lane++) {
        lanes[lane] = base + offsets[lane];
      }
    } else {
      float[] values = exactSingles();
      for (int lane = 0; lane < LANES; lane++) {
        lanes[lane] = Float.floatToRawIntBits(values[lane]);
      }
    }
    stale = false;
  }
}
