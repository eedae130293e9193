package dev.warpfit.program;

import java.util.List;

/**
 * A fitted function in readable form.
 *
 * @param count what it counts
 * @param regime the sizes that it holds for, in words
 * @param heldOutError its relative error on samples that it was not fitted to
 * @param candidates the positions of the candidates that share it
 */
public record Formula(
    String count, String regime, String text, double heldOutError, List<Integer> candidates) {
  public Formula {
    candidates = List.copyOf(candidates);
  }
}
