package dev.warpfit.profiler.correction;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The timings at one set of sizes, beside the model's predictions there. */
final class Anchor {
  private final long[] sizes;
  private final double[] predictedMs;
  private final SortedMap<Integer, Double> measuredMs;
  private final double level;

  /**
   * Makes an anchor of at least one timing.
   *
   * @param predictedMs by candidate
   * @param measuredMs of the candidates that were timed
   */
  Anchor(long[] sizes, double[] predictedMs, Map<Integer, Double> measuredMs) {
    this.sizes = sizes;
    this.predictedMs = predictedMs;
    this.measuredMs = new TreeMap<>(measuredMs);
    level = new Median().evaluate(measuredMs.keySet().stream().mapToDouble(this::ratio).toArray());
  }

  long[] sizes() {
    return sizes;
  }

  String label() {
    return Arrays.stream(sizes).mapToObj(Long::toString).collect(joining("x"));
  }

  double volume() {
    return Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * Math.max(b, 1));
  }

  int timings() {
    return measuredMs.size();
  }

  /** Returns how many times longer than predicted the typical candidate takes. */
  double level() {
    return level;
  }

  /** Returns the share by which a candidate takes longer still; 0 if it was not timed. */
  double excess(int candidate) {
    return measuredMs.containsKey(candidate) ? ratio(candidate) / level - 1 : 0;
  }

  /** Returns the {@link #slowdown} of the plain model. */
  double plainSlowdown() {
    return slowdown(predictedMs);
  }

  /** Returns the time of the timed candidate that these scores rank first, over the best time. */
  double slowdown(double[] scores) {
    Map.Entry<Integer, Double> chosen =
        measuredMs.entrySet().stream()
            .min(Comparator.comparingDouble(timed -> scores[timed.getKey()]))
            .orElseThrow();
    return chosen.getValue() / measuredMs.values().stream().min(Double::compare).orElseThrow();
  }

  private double ratio(int candidate) {
    return measuredMs.getOrDefault(candidate, Double.NaN) / predictedMs[candidate];
  }
}
