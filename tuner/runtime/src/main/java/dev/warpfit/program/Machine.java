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
 * <p>What all candidates share is computed once. The rest is {@link Loop}s over columns of
 * candidates, and a column is used again as soon as it is dead, so that all fit in the cache.
 */
final class Machine {
  private static final int UNREAD = -1;

  private final double[] shared;
  private final SharedStep[] sharedSteps;
  private final ColumnStep[] columnSteps;
  private final double[][] results;

  /** Computes a value that all candidates share. Its column is empty unless a loop reads it. */
  @SuppressWarnings("ArrayRecordComponent") // Steps are never compared or handed out.
  private record SharedStep(Op op, int out, int a, int b, int c, double[] column) {}

  Machine(Plan plan) {
    List<Loop> loops = Loop.of(plan);
    int[] lastReader = new int[plan.nodes().size()];
    Arrays.fill(lastReader, UNREAD);
    loops.forEach(loop -> loop.operands().forEach(operand -> lastReader[operand] = loop.node()));
    plan.results().forEach(result -> lastReader[result] = Integer.MAX_VALUE);

    shared = new double[lastReader.length];
    double[][] columns = new double[lastReader.length][];
    sharedSteps = bindShared(plan, lastReader, columns, shared);
    columnSteps = bindLoops(plan, loops, lastReader, columns);
    results = plan.results().stream().map(node -> columns[node]).toArray(double[][]::new);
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

  /** Gives a column to each node that no loop computes, and fills in those that are known. */
  private static SharedStep[] bindShared(
      Plan plan, int[] lastReader, double[][] columns, double[] shared) {
    List<SharedStep> steps = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      Node node = plan.nodes().get(i);
      int length = lastReader[i] == UNREAD ? 0 : plan.candidates();
      if (node instanceof Known known) {
        shared[i] = known.table().get(0);
        columns[i] = known.table().toArray();
      } else if (node instanceof Size size) {
        columns[i] = new double[length];
        steps.add(new SharedStep(Op.SIZE, i, size.index(), 0, 0, columns[i]));
      } else if (node instanceof Step step && !step.varies()) {
        columns[i] = new double[length];
        List<Integer> in = step.instruction().operands();
        steps.add(
            new SharedStep(
                step.instruction().op(), i, in.get(0), in.get(1), in.get(2), columns[i]));
      }
    }
    return steps.toArray(SharedStep[]::new);
  }

  private static ColumnStep[] bindLoops(
      Plan plan, List<Loop> loops, int[] lastReader, double[][] columns) {
    Deque<double[]> dead = new ArrayDeque<>();
    List<ColumnStep> steps = new ArrayList<>();
    for (Loop loop : loops) {
      List<Integer> in = loop.operands();
      for (int operand : in) {
        boolean ofALoop = plan.nodes().get(operand) instanceof Step step && step.varies();
        if (ofALoop && lastReader[operand] == loop.node()) {
          lastReader[operand] = UNREAD;
          dead.push(columns[operand]);
        }
      }
      double[] out = dead.isEmpty() ? new double[plan.candidates()] : dead.pop();
      columns[loop.node()] = out;
      steps.add(
          new ColumnStep(
              loop.op(),
              loop.pair(),
              out,
              columns[in.get(0)],
              columns[in.get(1)],
              columns[in.get(2)]));
    }
    return steps.toArray(ColumnStep[]::new);
  }
}
