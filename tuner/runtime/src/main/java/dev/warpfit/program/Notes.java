package dev.warpfit.program;

import java.util.List;

/**
 * What profiling found, for people to read. No choice depends on it.
 *
 * @param coverage what was sampled and checked, in words
 */
public record Notes(
    List<Formula> formulas, List<Rejection> rejected, List<String> warnings, String coverage) {
  public static final Notes NONE = new Notes(List.of(), List.of(), List.of(), "");

  public Notes {
    formulas = List.copyOf(formulas);
    rejected = List.copyOf(rejected);
    warnings = List.copyOf(warnings);
  }
}
