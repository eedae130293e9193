package dev.warpfit.profiler.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Guesses a kernel's launch from the way it combines thread and block indices on each axis. */
final class LaunchGuess {
  private static final List<String> AXES = List.of("x", "y", "z");

  /**
   * What one axis covers.
   *
   * @param perThread whether a thread, rather than a block, takes one item
   * @param width the macro or number that the source uses in place of blockDim
   * @param limit what the index is compared with
   */
  record Axis(boolean perThread, Optional<String> width, Optional<Polynomial> limit) {}

  private LaunchGuess() {}

  /** Returns at least one axis, and as many as the block index is used on. */
  static List<Axis> axes(Bounds bounds) {
    List<Axis> axes = new ArrayList<>();
    for (String axis : AXES.subList(0, dimensions(bounds, "blockIdx"))) {
      axes.add(axis(bounds, axis));
    }
    return axes;
  }

  /** Returns the number of axes on which a built-in variable is used; at least 1. */
  static int dimensions(Bounds bounds, String variable) {
    return bounds.body().contains(variable + "_z")
        ? 3
        : bounds.body().contains(variable + "_y") ? 2 : 1;
  }

  private static Axis axis(Bounds bounds, String axis) {
    String body = bounds.body();
    String block = spellings(body, "blockIdx_" + axis);
    String thread = spellings(body, "threadIdx_" + axis);
    Pattern scaled = Pattern.compile(block + "\\s*\\*\\s*(\\w+)|(\\w+)\\s*\\*\\s*" + block);
    Optional<Axis> best = Optional.empty();
    Matcher assignment =
        Pattern.compile("(\\w+)\\s*=(?!=)([^;,]*" + block + "[^;,]*)").matcher(body);
    while (assignment.find()
        && best.filter(a -> a.perThread() && a.limit().isPresent()).isEmpty()) {
      Optional<Polynomial> limit = bounds.limit(assignment.group(1), assignment.end());
      Matcher product = scaled.matcher(assignment.group(2));
      if (product.find() && Pattern.compile(thread).matcher(assignment.group(2)).find()) {
        String factor = product.group(product.group(1) != null ? 1 : 2);
        Axis found =
            new Axis(true, Optional.of(factor).filter(name -> !name.startsWith("blockDim")), limit);
        best =
            limit.isPresent()
                ? Optional.of(found)
                : best.filter(Axis::perThread).or(() -> Optional.of(found));
      } else if (best.isEmpty() && assignment.group(2).strip().matches(block)) {
        best = Optional.of(new Axis(false, Optional.empty(), limit));
      }
    }
    boolean perThread =
        scaled.matcher(body).results().anyMatch(p -> p.group().contains("blockDim"));
    return best.orElse(new Axis(perThread, Optional.empty(), Optional.empty()));
  }

  /** Returns a pattern for a built-in index or any plain copy of it, such as {@code tx}. */
  private static String spellings(String body, String builtIn) {
    List<String> names = new ArrayList<>(List.of(builtIn));
    Pattern.compile("(\\w+)\\s*=\\s*" + builtIn + "\\s*[;,]")
        .matcher(body)
        .results()
        .forEach(copy -> names.add(copy.group(1)));
    return "\\b(?:" + String.join("|", names) + ")\\b";
  }
}
