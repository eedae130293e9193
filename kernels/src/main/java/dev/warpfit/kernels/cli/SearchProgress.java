package dev.warpfit.kernels.cli;

import dev.warpfit.kernels.hardcases.HardCaseSearch;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;

/**
 * Says how far a search has come. It writes whole lines, ever more rarely, because cases are
 * printed between them and a search of days is usually logged to a file.
 */
final class SearchProgress {
  private static final double FIRST_SECONDS = 2;
  private static final double MAX_GAP_SECONDS = 60;

  private final HardCaseSearch search;
  private final PrintWriter err;
  private final LongSupplier nanoTime;
  private final long startNanos;
  private double nextSeconds = FIRST_SECONDS;
  private long inputsAtStart;
  private long cases;

  SearchProgress(HardCaseSearch search, PrintWriter err, LongSupplier nanoTime) {
    this.search = search;
    this.err = err;
    this.nanoTime = nanoTime;
    startNanos = nanoTime.getAsLong();
    inputsAtStart = search.inputs();
  }

  void countCase() {
    cases++;
  }

  void resumed(double next) {
    inputsAtStart = search.resumedAt(next).inputs();
    err.println("Resuming with " + state(inputsAtStart) + ".");
  }

  void reached(double next) {
    double seconds = (nanoTime.getAsLong() - startNanos) / 1e9;
    long left = search.resumedAt(next).inputs();
    if (seconds < nextSeconds || left == 0) {
      return;
    }
    nextSeconds = seconds + Math.min(MAX_GAP_SECONDS, Math.max(FIRST_SECONDS, seconds / 4));
    err.println(
        state(left) + ", about " + duration(seconds * left / (inputsAtStart - left)) + " left");
  }

  private String state(long left) {
    double percent = 100.0 * (search.inputs() - left) / search.inputs();
    return String.format(
        Locale.ROOT, "%.2f%% searched, %d %s", percent, cases, cases == 1 ? "case" : "cases");
  }

  private static String duration(double seconds) {
    if (seconds < 100) {
      return Math.round(seconds) + " s";
    }
    if (seconds < 100 * 60) {
      return Math.round(seconds / 60) + " min";
    }
    double hours = seconds / 3600;
    return hours < 48 ? Math.round(hours) + " h" : Math.round(hours / 24) + " days";
  }
}
