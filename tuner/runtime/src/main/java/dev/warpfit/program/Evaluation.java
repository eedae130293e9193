package dev.warpfit.program;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * One output of a program as it is computed: sizes are not checked against their ranges, and no
 * candidate is ruled out. Safe from many threads, which take turns.
 */
public final class Evaluation {
  private final Program program;
  private final Machine machine;

  private Evaluation(Program program, Machine machine) {
    this.program = program;
    this.machine = machine;
  }

  /**
   * Prepares an output.
   *
   * @param figures all that the output reads, which may be more than a GPU has
   */
  public static Evaluation of(Program program, Map<String, Double> figures, String output) {
    Code code = program.code().only(List.of(output));
    return new Evaluation(program, new Machine(Specialiser.specialise(program, code, figures)));
  }

  /** Returns the output for each candidate. */
  public synchronized double[] at(long... sizes) {
    if (sizes.length != program.sizes().size()) {
      throw new IllegalArgumentException("the sizes are " + program.sizeNames());
    }
    machine.run(sizes);
    double[] results = new double[program.candidates().size()];
    Arrays.setAll(results, candidate -> machine.result(0, candidate));
    return results;
  }
}
