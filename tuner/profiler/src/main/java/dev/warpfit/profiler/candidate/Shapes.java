package dev.warpfit.profiler.candidate;

import dev.warpfit.Dim3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The block shapes that are tried when a description lists none. */
public final class Shapes {
  private static final int WARP = 32;
  private static final int MAX_THREADS = 1024;
  private static final int MAX_Z = 64;

  /**
   * Sizes between the powers of two. Multiples of 96 fill an SM of 48 warps, and together with the
   * others they leave fewer warp slots unused when registers or shared memory set the limit.
   */
  private static final List<Integer> BETWEEN = List.of(96, 160, 192, 320, 384, 640, 768);

  /** Such blocks keep rows of whole sectors: a narrower one has a better power-of-two neighbour. */
  private static final List<Integer> WIDTHS = List.of(16, 32, 64);

  /** What people launch by habit comes first, and so wins a tie: near 256 threads, and wide. */
  private static final Comparator<Dim3> HABIT =
      Comparator.comparingDouble((Dim3 shape) -> ratio((double) shape.volume(), 256))
          .thenComparingLong(Dim3::volume)
          .thenComparingDouble(shape -> ratio(shape.x(), WARP))
          .thenComparingInt(shape -> -shape.x())
          .thenComparingInt(Dim3::z);

  private Shapes() {}

  /** Returns the shapes of so many dimensions, the most usual first. */
  public static List<Dim3> of(int dimensions) {
    List<Dim3> shapes = new ArrayList<>();
    for (int x = 1; x <= MAX_THREADS; x *= 2) {
      for (int y = 1; y <= (dimensions > 1 ? MAX_THREADS : 1); y *= 2) {
        for (int z = 1; z <= (dimensions > 2 ? MAX_Z : 1); z *= 2) {
          if (x * y * z >= WARP && x * y * z <= MAX_THREADS) {
            shapes.add(new Dim3(x, y, z));
          }
        }
      }
    }
    for (int threads : BETWEEN) {
      if (dimensions == 1) {
        shapes.add(Dim3.of(threads));
      } else if (threads % 96 == 0) {
        WIDTHS.stream()
            .filter(width -> threads % width == 0)
            .forEach(width -> shapes.add(Dim3.of(width, threads / width)));
      }
    }
    return shapes.stream().sorted(HABIT).toList();
  }

  private static double ratio(double a, double b) {
    return Math.max(a / b, b / a);
  }
}
