package dev.warpfit.kernels.block;

import java.math.BigInteger;

/**
 * A mutable array of residues on the CPU or a GPU, with the steps that products and elimination are
 * made of. An {@code Entries} passed to a method is on the same device as the receiver.
 */
sealed interface Entries extends AutoCloseable permits HostEntries, DeviceEntries {
  /** Part of a row or a column: {@code count} entries, {@code stride} apart. */
  record Line(int first, int stride, int count) {}

  /**
   * Takes the product of two adjacent columns and two adjacent rows off a rectangle. Positions are
   * those of each part's first entry, in a matrix whose rows lie {@code pitch} apart.
   */
  record Update(int pitch, int target, int left, int top, int rows, int cols) {}

  BigInteger get(int index);

  BigInteger[] toValues();

  int[] toWords();

  void setOne(int index);

  /** Returns new entries, all zero, on the same device. */
  Entries zeros(int count);

  /** Copies entries to a place that they do not overlap. */
  void copy(int from, Entries target, int to, int count);

  void scale(Line line, BigInteger factor);

  /** Takes {@code source} times the entry at {@code factor} off {@code target}. */
  void subtractMultiple(Line target, Line source, int factor);

  void update(Update update);

  /** Returns these entries, as the left factor, times {@code right}. */
  Entries times(Entries right, ProductShape shape, Planner planner);

  @Override
  void close();
}
