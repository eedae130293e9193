package dev.warpfit.profiler.description;

/** How an array written under one block shape is compared with the same under another. */
public enum Comparison {
  /** Element by element, within the tolerance. */
  CLOSE,
  /** Bit for bit. */
  EXACT,
  /** By the sum of the elements: for per-block partial results. */
  SUM,
  /** Element by element after sorting: for outputs in no fixed order. */
  SORTED,
  /** Not at all: for scratch space. */
  NONE
}
