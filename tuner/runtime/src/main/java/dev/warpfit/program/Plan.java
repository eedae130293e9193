package dev.warpfit.program;

import java.util.ArrayList;
import java.util.List;

/**
 * Code specialised to one GPU and one table of candidates: all that is left to compute once the
 * sizes are known. The Java evaluator and the C header both run this.
 *
 * @param candidates how many there are
 * @param nodes each after its operands
 * @param results the position of each output among the nodes
 */
record Plan(int candidates, List<Node> nodes, List<Integer> results) {

  /** A value of the plan. */
  sealed interface Node {
    /** Returns whether the value differs between candidates. */
    boolean varies();
  }

  /** Known before the sizes are: one number for each candidate. */
  record Known(Table table) implements Node {
    @Override
    public boolean varies() {
      return !table.isUniform();
    }
  }

  /** One of the call's sizes. */
  record Size(int index) implements Node {
    @Override
    public boolean varies() {
      return false;
    }
  }

  /** An operation on earlier nodes, at least one of which depends on a size. */
  record Step(Instruction instruction, boolean varies) implements Node {}

  /** Returns the plan of these results alone: what none of them needs is dropped. */
  static Plan live(int candidates, List<Node> nodes, List<Integer> results) {
    boolean[] needed = new boolean[nodes.size()];
    results.forEach(result -> needed[result] = true);
    for (int i = needed.length - 1; i >= 0; i--) {
      if (needed[i] && nodes.get(i) instanceof Step step) {
        for (int k = 0; k < step.instruction().op().arity; k++) {
          needed[step.instruction().operand(k)] = true;
        }
      }
    }
    int[] moved = new int[needed.length];
    List<Node> kept = new ArrayList<>();
    for (int i = 0; i < needed.length; i++) {
      if (needed[i]) {
        moved[i] = kept.size();
        kept.add(
            nodes.get(i) instanceof Step step
                ? new Step(step.instruction().renumbered(k -> moved[k]), step.varies())
                : nodes.get(i));
      }
    }
    return new Plan(candidates, List.copyOf(kept), results.stream().map(k -> moved[k]).toList());
  }

  Plan firstResults(int count) {
    return live(candidates, nodes, results.subList(0, count));
  }
}
