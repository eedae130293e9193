package dev.warpfit.kernels.block;

/**
 * A product of {@code rows x terms} by {@code terms x cols}, whose left factor may be transposed.
 */
record ProductShape(int rows, int terms, int cols, boolean transposed) {
  /** Returns how far apart the left factor's entries for successive rows of the product lie. */
  int rowStride() {
    return transposed ? 1 : terms;
  }

  /** Returns how far apart the left factor's entries for successive terms lie. */
  int termStride() {
    return transposed ? rows : 1;
  }
}
