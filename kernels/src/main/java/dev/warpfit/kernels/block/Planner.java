package dev.warpfit.kernels.block;

import dev.warpfit.kernels.block.MatrixField.Algorithm;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Picks the algorithm and the number of slabs whose launches are predicted to end soonest. */
record Planner(BlockKernels kernels, List<Algorithm> algorithms, int fixedSlabs) {
  /** The value of {@code fixedSlabs} that leaves the number open. */
  static final int ANY_SLABS = 0;

  /** The most slabs that a grid's z extent holds. */
  static final int MAX_SLABS = 65_535;

  /** Splitting takes no more than this for the slabs' products, unless the caller asks for it. */
  private static final long SCRATCH_BYTES = 256L << 20;

  ProductPlan plan(ProductShape shape) {
    return algorithms.stream()
        .flatMap(
            algorithm ->
                slabCounts(shape)
                    .mapToObj(
                        slabs ->
                            new ProductPlan(algorithm, slabs, predictMs(shape, algorithm, slabs))))
        .min(Comparator.comparingDouble(ProductPlan::predictedMs))
        .orElseThrow();
  }

  private IntStream slabCounts(ProductShape shape) {
    if (fixedSlabs != ANY_SLABS) {
      return IntStream.of(Math.min(fixedSlabs, shape.terms()));
    }
    long fitting = SCRATCH_BYTES / Integer.BYTES / kernels.words() / shape.rows() / shape.cols();
    long most = Math.min(Math.min(fitting, MAX_SLABS), shape.terms() / 2);
    return IntStream.iterate(1, slabs -> slabs == 1 || slabs <= most, slabs -> 2 * slabs);
  }

  private double predictMs(ProductShape shape, Algorithm algorithm, int slabs) {
    long rows = shape.rows();
    long cols = shape.cols();
    int depth = shape.terms() / slabs;
    double ms = kernels.product(algorithm).choose(rows, cols, depth, slabs).predictedMs();
    if (algorithm == Algorithm.WINOGRAD) {
      ms += kernels.pairs().choose(rows * slabs, depth).predictedMs();
      ms += kernels.pairs().choose(cols * slabs, depth).predictedMs();
    }
    return slabs == 1 ? ms : ms + kernels.sum().choose(rows * cols, slabs).predictedMs();
  }
}
