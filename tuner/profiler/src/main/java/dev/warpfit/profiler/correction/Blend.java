package dev.warpfit.profiler.correction;

import dev.warpfit.program.Candidate;
import dev.warpfit.program.Outputs;
import dev.warpfit.program.Program;
import dev.warpfit.program.ProgramBuilder;
import dev.warpfit.program.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * The correction as instructions of a program: the model's errors at the timed sizes, interpolated
 * by inverse distance (Shepard, 1968). Errors that tell candidates apart belong to a regime, such
 * as a grid of less than one wave, so they fade to nothing away from the timed sizes.
 *
 * @param reach the ratio to the nearest timed size at which the plain model's ranking is back
 */
record Blend(List<Anchor> anchors, double reach) {
  /** Keeps a weight finite at a timed size. */
  private static final double NEARNESS = 1e-4;

  /** However fast a timing claims to be, a time stays positive. */
  private static final double LEAST_FACTOR = 1e-3;

  private static final MathContext DIGITS = new MathContext(5);

  /** Returns the program with the corrected time as one more output. */
  Program addTo(Program program, String output) {
    ProgramBuilder builder = ProgramBuilder.extending(program.code());
    List<Value> distances = anchors.stream().map(at -> distance(builder, program, at)).toList();
    List<Value> weights = distances.stream().map(Blend::weight).toList();
    Value total = weights.stream().reduce(Value::plus).orElseThrow();
    Value nearest = distances.stream().reduce(Value::min).orElseThrow();
    Value trust = builder.constant(1).minus(nearest.over(reach + 1 / reach - 2)).max(0);

    List<String> columns = new ArrayList<>(program.columns());
    Value level = builder.constant(0);
    Value factor = builder.constant(1);
    for (int i = 0; i < anchors.size(); i++) {
      String column = output + " excess at " + anchors.get(i).label();
      columns.add(column);
      Value share = weights.get(i).over(total);
      level = level.plus(share.times(rounded(anchors.get(i).level())));
      factor = factor.plus(builder.column(column).times(share.times(trust)));
    }
    builder.output(
        output, builder.valueOf(Outputs.TIME).times(factor.max(LEAST_FACTOR)).times(level));
    return program.withCode(builder.build(), columns, withExcesses(program.candidates()));
  }

  /** The sum of r + 1/r - 2 over the sizes' ratios r: a rational stand-in for (log r)^2. */
  private static Value distance(ProgramBuilder builder, Program program, Anchor anchor) {
    Value sum = builder.constant(0);
    for (int i = 0; i < anchor.sizes().length; i++) {
      Value size = builder.size(program.sizeNames().get(i)).max(1);
      double timed = (double) Math.max(1, anchor.sizes()[i]);
      Value gap = size.minus(timed);
      sum = sum.plus(gap.times(gap).over(size.times(timed)));
    }
    return sum;
  }

  private static Value weight(Value distance) {
    Value near = distance.plus(NEARNESS);
    return distance.builder().constant(1).over(near.times(near));
  }

  private List<Candidate> withExcesses(List<Candidate> candidates) {
    List<Candidate> longer = new ArrayList<>();
    for (Candidate candidate : candidates) {
      List<Double> row = new ArrayList<>(candidate.row());
      anchors.forEach(anchor -> row.add(rounded(anchor.excess(longer.size()))));
      longer.add(candidate.withRow(row));
    }
    return longer;
  }

  private static double rounded(double number) {
    return new BigDecimal(number, DIGITS).doubleValue();
  }
}
