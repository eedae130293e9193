package dev.warpfit.profiler.draft;

import dev.warpfit.profiler.text.CppText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Guesses an array's length from the largest index at which the kernel uses it. */
final class LengthGuess {
  private static final int MAX_ALIAS_DEPTH = 4;

  private LengthGuess() {}

  /** Returns nothing when some use cannot be followed. */
  static Optional<String> of(String array, Bounds bounds) {
    List<Polynomial> ends = new ArrayList<>();
    if (!collect(array, Polynomial.ONE, 0, bounds, ends, 0) || ends.isEmpty()) {
      return Optional.empty();
    }
    List<Polynomial> largest =
        ends.stream()
            .distinct()
            .filter(
                end -> ends.stream().noneMatch(other -> !other.equals(end) && other.covers(end)))
            .toList();
    String list = largest.stream().map(Polynomial::toString).collect(Collectors.joining(", "));
    return Optional.of(largest.size() == 1 ? list : "max(" + list + ")");
  }

  /** Adds the end of each access through a pointer whose element 0 ends at {@code base}. */
  private static boolean collect(
      String pointer, Polynomial base, int from, Bounds bounds, List<Polynomial> ends, int depth) {
    String body = bounds.body();
    Matcher use =
        Pattern.compile(
                "(?:(\\w+)\\s*=\\s*)?(?<![\\w.>])"
                    + pointer
                    + "\\b\\s*(?:(\\[)|\\+(=?)([^;,()]*(?:\\([^;()]*\\)[^;,()]*)?))?")
            .matcher(body);
    Polynomial start = base;
    for (int at = from; use.find(at); at = use.end()) {
      boolean indexed = use.group(2) != null;
      String offset =
          indexed
              ? body.substring(
                  use.end(), Math.max(use.end(), CppText.afterClosing(body, use.start(2)) - 1))
              : use.group(4) == null ? "0" : use.group(4);
      Optional<Polynomial> end = bounds.highest(offset, use.start()).map(start::plus);
      if (end.isEmpty()) {
        return false;
      }
      if ("=".equals(use.group(3))) {
        start = end.get();
      } else if (!indexed && use.group(1) != null) {
        if (depth == MAX_ALIAS_DEPTH
            || !collect(use.group(1), end.get(), use.end(), bounds, ends, depth + 1)) {
          return false;
        }
      } else if (indexed || isUsedAsOneElement(body, use.start())) {
        ends.add(end.get());
      } else {
        return false; // passed to a function, or cast to another type
      }
    }
    return true;
  }

  private static boolean isUsedAsOneElement(String body, int at) {
    return body.substring(Math.max(0, at - 40), at)
        .matches("(?s).*(\\*\\s*\\(?|\\b(atomic\\w+|__ldg)\\s*\\()\\s*");
  }
}
