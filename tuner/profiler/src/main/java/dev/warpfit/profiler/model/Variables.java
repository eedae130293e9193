package dev.warpfit.profiler.model;

import dev.warpfit.profiler.workload.SizeRole;
import dev.warpfit.profiler.workload.Sizes;
import dev.warpfit.profiler.workload.Subject;
import dev.warpfit.program.ProgramBuilder;
import dev.warpfit.program.SizeRange;
import dev.warpfit.program.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What counts are functions of: the sizes, and two things that are not rational in a size. One is a
 * block's share of a size when the grid is capped; the other, the logarithm of a power of two.
 */
final class Variables {
  private enum Kind {
    PER_BLOCK,
    PLAIN,
    LOGARITHM
  }

  private record Variable(Kind kind, SizeRange size) {}

  private static final int MAX_LOGARITHM = 40;

  private final List<Variable> variables = new ArrayList<>();

  Variables(Subject subject) {
    for (Kind kind : Kind.values()) {
      for (SizeRange size : subject.description().sizes()) {
        boolean applies =
            switch (kind) {
              case PER_BLOCK -> SizeRole.of(subject, size) == SizeRole.CAPPED;
              case PLAIN -> true;
              case LOGARITHM -> size.powerOfTwo();
            };
        if (applies) {
          variables.add(new Variable(kind, size));
        }
      }
    }
  }

  List<String> names() {
    return variables.stream()
        .map(
            variable ->
                switch (variable.kind) {
                  case PER_BLOCK -> "(" + variable.size.name() + "/blocks)";
                  case PLAIN -> variable.size.name();
                  case LOGARITHM -> "log2(" + variable.size.name() + ")";
                })
        .toList();
  }

  double[] at(Subject subject, Sizes sizes) {
    double blocks = Arrays.stream(subject.grid(sizes)).asDoubleStream().reduce(1, (a, b) -> a * b);
    return variables.stream()
        .mapToDouble(
            variable ->
                switch (variable.kind) {
                  case PER_BLOCK -> sizes.get(variable.size) / blocks;
                  case PLAIN -> (double) sizes.get(variable.size);
                  case LOGARITHM -> Long.numberOfTrailingZeros(sizes.get(variable.size));
                })
        .toArray();
  }

  List<Value> lower(ProgramBuilder builder, Value blocks) {
    return variables.stream()
        .map(
            variable -> {
              Value size = builder.size(variable.size.name());
              return switch (variable.kind) {
                case PER_BLOCK -> size.over(blocks);
                case PLAIN -> size;
                case LOGARITHM -> logarithm(size, variable.size.max());
              };
            })
        .toList();
  }

  private static Value logarithm(Value size, long max) {
    Value exponent = size.builder().constant(0);
    for (int bit = 1; bit <= MAX_LOGARITHM && 1L << bit <= max; bit++) {
      exponent = exponent.plus(size.atLeast((double) (1L << bit)));
    }
    return exponent;
  }
}
