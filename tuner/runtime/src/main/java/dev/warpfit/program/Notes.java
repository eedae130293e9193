package dev.warpfit.program;

import java.util.List;

/**
 * What profiling found, for people to read. No choice depends on it.
 *
 * @param coverage what was sampled and checked, in words
 * @param description the path of its description from the directory of programs; empty for a
 *     bundled kernel
 */
public record Notes(
    List<Formula> formulas,
    List<Rejection> rejected,
    List<String> warnings,
    String coverage,
    String description) {
  public static final Notes NONE = new Notes(List.of(), List.of(), List.of(), "");

  public Notes {
    formulas = List.copyOf(formulas);
    rejected = List.copyOf(rejected);
    warnings = List.copyOf(warnings);
  }

  public Notes(
      List<Formula> formulas, List<Rejection> rejected, List<String> warnings, String coverage) {
    this(formulas, rejected, warnings, coverage, "");
  }

  public Notes withDescription(String path) {
    return new Notes(formulas, rejected, warnings, coverage, path);
  }
}
