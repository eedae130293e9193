package dev.warpfit.profiler.sample;

import dev.warpfit.profiler.workload.Sizes;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * The counts of one configuration at one set of sizes.
 *
 * @param misaligned the size that was made odd for this sample; empty if all are round
 */
public record Sample(Sizes sizes, String misaligned, Map<Count, Double> counts) {
  public Sample {
    counts = Collections.unmodifiableMap(new EnumMap<>(counts));
  }

  public double get(Count count) {
    return counts.getOrDefault(count, 0.0);
  }
}
