package dev.warpfit.suite.compare;

import java.util.List;

/**
 * The result of a comparison run.
 *
 * @param credit whom the times are owed to, or empty
 * @param notes what was left out or assumed, a sentence each
 */
public record Comparison(
    TimeSource source, String credit, FixedDefault fixed, List<Case> cases, List<String> notes) {
  public List<Cases> byGpu() {
    return new Cases("", cases).byGpu();
  }

  /** Returns whether any rule's first choice went untimed. */
  public boolean hasStandIns() {
    return cases.stream()
        .flatMap(one -> one.picks().values().stream())
        .anyMatch(Case.Pick::standsIn);
  }
}
