package dev.warpfit.program;

import dev.warpfit.program.Plan.Known;
import dev.warpfit.program.Plan.Node;
import dev.warpfit.program.Plan.Size;
import dev.warpfit.program.Plan.Step;
import java.util.Arrays;

/** Runs a plan for all candidates at once, and holds the results. For one thread at a time. */
final class Machine {
  private final Plan plan;
  private final double[][] values;

  Machine(Plan plan) {
    this.plan = plan;
    values = new double[plan.nodes().size()][];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          plan.nodes().get(i) instanceof Known known
              ? known.table().toArray()
              : new double[plan.candidates()];
    }
  }

  void run(long[] sizes) {
    for (int i = 0; i < values.length; i++) {
      Node node = plan.nodes().get(i);
      double[] out = values[i];
      if (node instanceof Size size) {
        Arrays.fill(out, (double) sizes[size.index()]);
      } else if (node instanceof Step step) {
        Instruction instruction = step.instruction();
        double[] a = values[instruction.a()];
        double[] b = values[Math.max(instruction.b(), 0)];
        double[] c = values[Math.max(instruction.c(), 0)];
        for (int k = 0; k < out.length; k++) {
          out[k] = instruction.op().apply(a[k], b[k], c[k]);
        }
      }
    }
  }

  /** Returns an output of the last run. */
  double result(int output, int candidate) {
    return values[plan.results().get(output)][candidate];
  }
}
