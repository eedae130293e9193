package dev.warpfit.profiler.sample;

/**
 * The sectors that one kind of access has touched, and when. Time is a warp's count of accesses.
 */
final class Footprint {
  /** How a touch relates to earlier ones. */
  enum Reuse {
    /** No warp has touched the sector. */
    NONE,
    /** Another warp touched it at about the same point of its work. */
    OTHER_WARP,
    /** This warp touched it in the same or a nearby iteration of the same loop. */
    NEAR,
    /** It was touched in another loop, or many iterations ago. */
    FAR
  }

  /** What {@link #forEachSector} reports. */
  interface SectorVisitor {
    void visit(long sector, int firstSite, int touches);
  }

  /** Longer than most loop bodies, and shorter than a pass over the smallest sampled row. */
  private static final int NEAR_ACCESSES = 96;

  private static final int SECTORS = 4;
  private static final int WARPS = 0;
  private static final int TIME = SECTORS;
  private static final int BASIC_BLOCK = 2 * SECTORS;
  private static final int FIRST_SITE = 3 * SECTORS;
  private static final int TOUCHES = 4 * SECTORS;
  private static final int LINE_TIME = 5 * SECTORS;

  private final LineTable table = new LineTable(LINE_TIME + 1);
  private final int[] newToWarp;
  private long lastLine = -1;
  private int lastRow;
  private long liveLineTime;

  Footprint(int sites) {
    newToWarp = new int[sites];
  }

  /** Records a touch at a time from 1 up. */
  Reuse touch(long sector, int site, int basicBlock, int warp, int time) {
    if (sector / SECTORS != lastLine) {
      lastLine = sector / SECTORS;
      lastRow = table.add(lastLine);
      keepAlive(lastRow, time);
    }
    int row = lastRow;
    int part = (int) (sector % SECTORS);
    int warps = table.get(row, WARPS + part);
    newToWarp[site] += ~warps >>> warp & 1;
    Reuse reuse;
    if (warps == 0) {
      table.set(row, FIRST_SITE + part, site);
      reuse = Reuse.NONE;
    } else if (table.get(row, BASIC_BLOCK + part) != basicBlock
        || Math.abs(time - table.get(row, TIME + part)) > NEAR_ACCESSES) {
      reuse = Reuse.FAR;
    } else {
      reuse = (warps >>> warp & 1) == 0 ? Reuse.OTHER_WARP : Reuse.NEAR;
    }
    table.set(row, WARPS + part, warps | 1 << warp);
    table.set(row, TIME + part, time);
    table.set(row, BASIC_BLOCK + part, basicBlock);
    table.set(row, TOUCHES + part, table.get(row, TOUCHES + part) + 1);
    return reuse;
  }

  /** Ends one access: the next touch of the same line is a reuse. */
  void endAccess() {
    lastLine = -1;
  }

  /** Returns the time that lines spent waiting for a near reuse, summed over the lines. */
  long liveLineTime() {
    return liveLineTime;
  }

  /** Returns how many of an instruction's touches were their warp's first of that sector. */
  int newToWarp(int site) {
    return newToWarp[site];
  }

  boolean contains(long sector) {
    int row = table.find(sector / SECTORS);
    return row >= 0 && table.get(row, WARPS + (int) (sector % SECTORS)) != 0;
  }

  void forEachSector(SectorVisitor visitor) {
    for (int row = 0; row < table.rows(); row++) {
      for (int part = 0; part < SECTORS; part++) {
        int touches = table.get(row, TOUCHES + part);
        if (touches > 0) {
          visitor.visit(
              table.line(row) * SECTORS + part, table.get(row, FIRST_SITE + part), touches);
        }
      }
    }
  }

  private void keepAlive(int row, int time) {
    int before = table.get(row, LINE_TIME);
    if (time > before) {
      liveLineTime += before > 0 && time - before <= NEAR_ACCESSES ? time - before : 0;
      table.set(row, LINE_TIME, time);
    }
  }
}
