package dev.warpfit.emulator;

/** The size of a grid or block, or an index into one. */
public record Extent(int x, int y, int z) {
  /** Returns x × y × z. */
  public long count() {
    return (long) x * y * z;
  }

  @Override
  public String toString() {
    return "(" + x + ", " + y + ", " + z + ")";
  }
}
