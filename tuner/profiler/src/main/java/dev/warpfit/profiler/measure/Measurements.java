package dev.warpfit.profiler.measure;

import dev.warpfit.profiler.timings.Timing;
import dev.warpfit.program.Candidate;
import java.util.List;
import java.util.Map;

/** What timing a kernel gave: for each size and usable candidate, a time or a failure. */
public record Measurements(List<Timing> timings, List<Failure> failures) {
  /** A candidate that has no time at these sizes, and why. */
  public record Failure(Map<String, Long> sizes, Candidate candidate, String reason) {}

  public Measurements {
    timings = List.copyOf(timings);
    failures = List.copyOf(failures);
  }
}
