package dev.warpfit.maven;

/**
 * How a line from the profiling JVM is logged. One with no mark is the JVM's own, and a warning.
 */
enum Level {
  INFO,
  WARNING,
  FAILURE;

  String mark() {
    return name() + ": ";
  }

  /** Returns a line without its mark. */
  String text(String line) {
    return line.startsWith(mark()) ? line.substring(mark().length()) : line;
  }
}
