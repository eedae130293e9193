package dev.warpfit.program;

import dev.warpfit.program.Plan.Known;
import dev.warpfit.program.Plan.Node;
import dev.warpfit.program.Plan.Size;
import dev.warpfit.program.Plan.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Runs a plan for all candidates at once, and holds the results. For one thread at a time.
 *
 * <p>What all candidates share is computed once. Every other step is one loop over a column of
 * candidates, and a column is used again as soon as it is dead, so that few stay in the cache.
 */
final class Machine {
  private final double[] shared;
  private final SharedStep[] sharedSteps;
  private final ColumnStep[] columnSteps;
  private final double[][] results;

  /** Computes a value that all candidates share, and copies it to a column if that has a length. */
  @SuppressWarnings("ArrayRecordComponent")
  private record SharedStep(Op op, int out, int a, int b, int c, double[] column) {}

  Machine(Plan plan) {
    List<Node> nodes = plan.nodes();
    int[] lastUse = lastColumnUses(plan);
    shared = new double[nodes.size()];
    double[][] columns = new double[nodes.size()][];
    Deque<double[]> dead = new ArrayDeque<>();
    List<SharedStep> once = new ArrayList<>();
    List<ColumnStep> each = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      Node node = nodes.get(i);
      if (node instanceof Known known) {
        shared[i] = known.table().get(0);
        columns[i] = known.table().toArray();
      } else if (node instanceof Step step && step.varies()) {
        Instruction at = step.instruction();
        for (int operand : at.operands()) {
          if (lastUse[operand] == i && nodes.get(operand) instanceof Step from && from.varies()) {
            lastUse[operand] = 0;
            dead.push(columns[operand]);
          }
        }
        columns[i] = dead.isEmpty() ? new double[plan.candidates()] : dead.pop();
        int[] in = at.operands();
        each.add(
            new ColumnStep(at.op(), columns[i], columns[in[0]], columns[in[1]], columns[in[2]]));
      } else {
        columns[i] = new double[lastUse[i] > 0 ? plan.candidates() : 0];
        if (node instanceof Size size) {
          once.add(new SharedStep(Op.SIZE, i, size.index(), 0, 0, columns[i]));
        } else if (node instanceof Step step) {
          int[] in = step.instruction().operands();
          once.add(new SharedStep(step.instruction().op(), i, in[0], in[1], in[2], columns[i]));
        }
      }
    }
    sharedSteps = once.toArray(SharedStep[]::new);
    columnSteps = each.toArray(ColumnStep[]::new);
    results = plan.results().stream().map(node -> columns[node]).toArray(double[][]::new);
  }

  /** Returns, for each node, the last step that reads it as a column; 0 if none does. */
  private static int[] lastColumnUses(Plan plan) {
    int[] lastUse = new int[plan.nodes().size()];
    for (int i = 0; i < lastUse.length; i++) {
      if (plan.nodes().get(i) instanceof Step step && step.varies()) {
        for (int operand : step.instruction().operands()) {
          lastUse[operand] = i;
        }
      }
    }
    plan.results().forEach(result -> lastUse[result] = Integer.MAX_VALUE);
    return lastUse;
  }

  void run(long[] sizes) {
    for (SharedStep step : sharedSteps) {
      double value =
          step.op == Op.SIZE
              ? (double) sizes[step.a]
              : step.op.apply(shared[step.a], shared[step.b], shared[step.c]);
      shared[step.out] = value;
      Arrays.fill(step.column, value);
    }
    for (ColumnStep step : columnSteps) {
      step.run();
    }
  }

  /** Returns an output of the last run. */
  double result(int output, int candidate) {
    return results[output][candidate];
  }
}
