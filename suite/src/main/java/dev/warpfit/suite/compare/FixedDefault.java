package dev.warpfit.suite.compare;

import dev.warpfit.BadInputException;
import dev.warpfit.Dim3;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The block that a programmer would type: one for 1-D kernels, and one for all others. */
public record FixedDefault(Dim3 line, Dim3 plane) {
  public static final FixedDefault USUAL = new FixedDefault(Dim3.of(256), Dim3.of(32, 8));

  private static final Pattern BLOCK =
      Pattern.compile("([1-9][0-9]{0,3})(?:[xX]([1-9][0-9]{0,3}))?");

  /** Returns the usual default with blocks such as {@code 64} and {@code 16x16} put in. */
  public static FixedDefault of(List<String> blocks) {
    Dim3 line = USUAL.line;
    Dim3 plane = USUAL.plane;
    for (String block : blocks) {
      Matcher extents = BLOCK.matcher(block);
      if (!extents.matches()) {
        throw new BadInputException("--fixed takes blocks such as 64,16x16, not " + block);
      }
      int x = Integer.parseInt(extents.group(1));
      if (extents.group(2) == null) {
        line = Dim3.of(x);
      } else {
        plane = Dim3.of(x, Integer.parseInt(extents.group(2)));
      }
    }
    return new FixedDefault(line, plane);
  }

  /** Orders shapes by their distance from the default, which a kernel may not allow. */
  Comparator<Shape> preference(int dimensions) {
    Dim3 wanted = dimensions == 1 ? line : plane;
    return Comparator.comparingDouble(
        shape ->
            distance(shape.block().x(), wanted.x())
                + distance(shape.block().y(), wanted.y())
                + distance(shape.block().z(), wanted.z()));
  }

  static double distance(int extent, int wanted) {
    return Math.abs(Math.log((double) extent / wanted));
  }

  @Override
  public String toString() {
    return line + " or " + plane.x() + "x" + plane.y();
  }
}
