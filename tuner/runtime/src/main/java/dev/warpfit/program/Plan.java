package dev.warpfit.program;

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
}
