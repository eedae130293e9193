package dev.warpfit.profiler.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Guesses a kernel's launch from the way it combines thread and block indices on each axis. */
final class LaunchGuess {
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final Polynomial WARP = Polynomial.of(32);
  private static final Pattern PER_WARP =
      Pattern.compile("(?:/\\s*(?:32|warpSize|WARP_SIZE)|>>\\s*5)\\b");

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

  /** Of the variables computed from the block index, goes by the one that tells the most. */
  private static Axis axis(Bounds bounds, String axis) {
    String body = bounds.body();
    String block = spellings(body, "blockIdx_" + axis);
    Pattern thread = Pattern.compile(spellings(body, "threadIdx_" + axis));
    Pattern scaled = Pattern.compile(block + "\\s*\\*\\s*(\\w+)|(\\w+)\\s*\\*\\s*" + block);
    List<Axis> readings = new ArrayList<>();
    Matcher assignment =
        Pattern.compile("\\b(\\w+)\\s*=(?!=)([^;,]*" + block + "[^;,]*)").matcher(body);
    while (assignment.find()) {
      String variable = assignment.group(1);
      String value = assignment.group(2).strip();
      Optional<Polynomial> limit = bounds.limit(variable, assignment.end());
      Matcher product = scaled.matcher(value);
      boolean hasThread = thread.matcher(value).find();
      if (hasThread && PER_WARP.matcher(value).find()) {
        readings.add(new Axis(true, Optional.empty(), limit.map(WARP::times)));
      } else if (product.find() && (hasThread || product.group().contains("blockDim"))) {
        String factor = product.group(product.group(1) != null ? 1 : 2);
        readings.add(
            new Axis(
                true,
                Optional.of(factor).filter(name -> !name.startsWith("blockDim")),
                limit.or(() -> derivedLimit(bounds, variable, assignment.end()))));
      } else if (value.matches(block) || limit.isPresent()) {
        readings.add(new Axis(false, Optional.empty(), limit));
      }
    }
    boolean perThread =
        scaled.matcher(body).results().anyMatch(p -> p.group().contains("blockDim"));
    return readings.stream()
        .min(
            Comparator.comparing((Axis a) -> !a.perThread())
                .thenComparing(a -> a.limit().isEmpty()))
        .orElse(new Axis(perThread, Optional.empty(), Optional.empty()));
  }

  /** The check may be on the warp's number, {@code i / 32}, or on a tile's {@code first + i}. */
  private static Optional<Polynomial> derivedLimit(Bounds bounds, String variable, int from) {
    Matcher warp =
        Pattern.compile("\\b(\\w+)\\s*=\\s*" + variable + "\\s*" + PER_WARP).matcher(bounds.body());
    return warp.find(from)
        ? bounds.limit(warp.group(1), warp.end()).map(WARP::times)
        : bounds.limit(variable + "\\s*\\+\\s*\\w+", from);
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
