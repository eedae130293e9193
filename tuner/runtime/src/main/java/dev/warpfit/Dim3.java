package dev.warpfit;

import java.util.List;

/** The extent of a block in threads, or of a grid in blocks. */
public record Dim3(int x, int y, int z) {
  public static Dim3 of(int x) {
    return new Dim3(x, 1, 1);
  }

  public static Dim3 of(int x, int y) {
    return new Dim3(x, y, 1);
  }

  /** Returns the product of the three extents. */
  public long volume() {
    return (long) x * y * z;
  }

  /** Returns x, y and z in that order. */
  public List<Integer> toList() {
    return List.of(x, y, z);
  }

  /** Returns {@code 256}, {@code 32x8} or {@code 8x8x4}: trailing ones are left out. */
  @Override
  public String toString() {
    return x + (y != 1 || z != 1 ? "x" + y : "") + (z != 1 ? "x" + z : "");
  }
}
