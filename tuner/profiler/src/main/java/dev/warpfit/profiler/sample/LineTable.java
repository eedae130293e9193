package dev.warpfit.profiler.sample;

import java.util.Arrays;

/**
 * Gives each cache line a row of integers, without boxing: a lookup is made for every line of every
 * emulated access.
 */
final class LineTable {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final int width;

  /** Open addressing; an entry is a row's number plus one. */
  private int[] slots = new int[256];

  private long[] lines = new long[128];
  private int[] cells;
  private int rows;

  LineTable(int width) {
    this.width = width;
    this.cells = new int[lines.length * width];
  }

  int rows() {
    return rows;
  }

  long line(int row) {
    return lines[row];
  }

  int get(int row, int column) {
    return cells[row * width + column];
  }

  void set(int row, int column, int value) {
    cells[row * width + column] = value;
  }

  /** Returns the line's row, or -1. */
  int find(long line) {
    return slots[slot(line)] - 1;
  }

  /** Returns the line's row, which is all zeros if it is new. */
  int add(long line) {
    int slot = slot(line);
    if (slots[slot] == 0) {
      if (rows == lines.length) {
        grow();
        slot = slot(line);
      }
      lines[rows] = line;
      slots[slot] = ++rows;
    }
    return slots[slot] - 1;
  }

  private int slot(long line) {
    int mask = slots.length - 1;
    int slot = (int) ((line * GOLDEN_RATIO) >>> 32) & mask;
    while (slots[slot] != 0 && lines[slots[slot] - 1] != line) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    lines = Arrays.copyOf(lines, 2 * rows);
    cells = Arrays.copyOf(cells, 2 * rows * width);
    slots = new int[4 * rows];
    for (int row = 0; row < rows; row++) {
      slots[slot(lines[row])] = row + 1;
    }
  }
}
