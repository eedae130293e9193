package dev.warpfit.profiler.measure;

import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Takes the times of one shape, one by one, and says when there are enough. */
final class StopRule {
  static final int FEWEST_QUIET_SAMPLES = 7;
  static final int MOST_SAMPLES = 100;

  /** The samples are quiet when their middle half spans at most this share of their median. */
  private static final double QUIET_SPREAD = 0.02;

  /** CUDA events resolve about half a microsecond, so a spread of two such steps is no noise. */
  private static final double RESOLUTION_MS = 0.001;

  private static final int FEWEST_SLOW_SAMPLES = 3;
  private static final double BUDGET_MS = 500;

  private final DescriptiveStatistics samples = new DescriptiveStatistics();

  void add(double milliseconds) {
    samples.addValue(milliseconds);
  }

  boolean isDone() {
    long count = samples.getN();
    return count >= MOST_SAMPLES
        || (count >= FEWEST_SLOW_SAMPLES && samples.getSum() >= BUDGET_MS)
        || (count >= FEWEST_QUIET_SAMPLES && isQuiet());
  }

  double medianMs() {
    return samples.getPercentile(50);
  }

  private boolean isQuiet() {
    double spreadMs = samples.getPercentile(75) - samples.getPercentile(25);
    return spreadMs <= Math.max(QUIET_SPREAD * medianMs(), RESOLUTION_MS);
  }
}
