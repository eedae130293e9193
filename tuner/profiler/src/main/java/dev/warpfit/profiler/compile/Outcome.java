package dev.warpfit.profiler.compile;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What one run of a compiler gives: its product, such as PTX, or else a log that says why not. */
record Outcome<T>(Optional<T> product, String log) {
  private static final int MAX_LINES = 30;
  private static final Pattern NOISE =
      Pattern.compile(
          "\\s*|ptxas info.*|ptxas +\\..*|Remark: The warnings.*|nvrtc: warning: Architectures prior.*");

  /** Returns the log from its first error on, cut to what a person would read. */
  String errors() {
    boolean anyError = log.lines().anyMatch(Outcome::isError);
    return log.lines()
        .dropWhile(line -> anyError && !isError(line))
        .filter(line -> !NOISE.matcher(line).matches())
        .limit(MAX_LINES)
        .collect(Collectors.joining("\n"));
  }

  private static boolean isError(String line) {
    return !line.startsWith(" ") && (line.contains("error") || line.contains("fatal"));
  }
}
