package dev.warpfit.suite.polybench;

import dev.warpfit.Dim3;
import java.util.Map;

/**
 * What came of running a program.
 *
 * @param blocks the block chosen for each kernel, in order of first launch
 * @param error the largest difference from the reference, relative to the output's largest entry
 */
record Outcome(Map<String, Dim3> blocks, int launches, double error) {
  /** Leaves room for float sums of a million terms; a wrong term is far above it. */
  static final double TOLERANCE = 1e-4;

  boolean matches() {
    return error <= TOLERANCE;
  }
}
