package dev.warpfit.program;

import dev.warpfit.program.Plan.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the candidates. It computes a step of a plan, and with it an operand that nothing
 * else reads, where the pair is a common one: starting a loop costs more than its arithmetic. Both
 * results are still rounded, so nothing changes but the time.
 *
 * @param pair the two operations, or null if there is only {@code op}
 * @param node the position of the result in the plan
 * @param operands three positions in the plan, of which the operations may need fewer
 */
record Loop(Op op, @Nullable Pair pair, int node, List<Integer> operands) {
  /** Computes {@code outer(inner(a, b), c)}. Every outer operation commutes. */
  enum Pair {
    MUL_ADD(Op.MUL, Op.ADD),
    MUL_MUL(Op.MUL, Op.MUL),
    ADD_ADD(Op.ADD, Op.ADD),
    SUB_MUL(Op.SUB, Op.MUL),
    ADD_MAX(Op.ADD, Op.MAX),
    AT_MOST_EQUAL(Op.AT_MOST, Op.EQUAL);

    private final Op inner;
    private final Op outer;

    Pair(Op inner, Op outer) {
      this.inner = inner;
      this.outer = outer;
    }
  }

  /** Returns the loops that compute all of a plan's steps that differ between candidates. */
  static List<Loop> of(Plan plan) {
    int[] readers = readers(plan);
    @Nullable Loop[] loops = new Loop[readers.length];
    for (int i = 0; i < loops.length; i++) {
      if (plan.nodes().get(i) instanceof Step step && step.varies()) {
        Instruction at = step.instruction();
        Loop loop = new Loop(at.op(), null, i, at.operands());
        for (int k = 0; k < at.op().arity && loop.pair == null; k++) {
          Loop inner = loops[at.operand(k)];
          if (inner != null && inner.pair == null && readers[inner.node] == 1) {
            loop = loop.around(inner);
            loops[inner.node] = loop.pair == null ? inner : null;
          }
        }
        loops[i] = loop;
      }
    }
    List<Loop> inOrder = new ArrayList<>();
    for (Loop loop : loops) {
      if (loop != null) {
        inOrder.add(loop);
      }
    }
    return inOrder;
  }

  /** Returns this loop with the one that computes an operand inside it, or else unchanged. */
  private Loop around(Loop inner) {
    for (Pair both : Pair.values()) {
      if (both.inner == inner.op && both.outer == op) {
        int other = operands.get(operands.get(0) == inner.node ? 1 : 0);
        return new Loop(
            op, both, node, List.of(inner.operands.get(0), inner.operands.get(1), other));
      }
    }
    return this;
  }

  private static int[] readers(Plan plan) {
    int[] readers = new int[plan.nodes().size()];
    plan.results().forEach(result -> readers[result]++);
    for (Plan.Node node : plan.nodes()) {
      if (node instanceof Step step) {
        for (int k = 0; k < step.instruction().op().arity; k++) {
          readers[step.instruction().operand(k)]++;
        }
      }
    }
    return readers;
  }
}
