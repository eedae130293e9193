package dev.warpfit.profiler.model;

import dev.warpfit.profiler.sample.Sample;
import dev.warpfit.profiler.workload.Subject;
import java.util.List;

/** A configuration that passed its checks, with its samples. */
public record Sampled(Subject subject, List<Sample> samples) {
  /** Returns the samples at round sizes, ascending. */
  public List<Sample> round() {
    return samples.stream().filter(sample -> sample.misaligned().isEmpty()).toList();
  }
}
