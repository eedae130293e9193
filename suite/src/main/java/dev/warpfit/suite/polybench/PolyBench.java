package dev.warpfit.suite.polybench;

import dev.warpfit.BadInputException;
import dev.warpfit.Gpu;
import java.util.List;
import java.util.stream.Collectors;

/** The 15 programs of PolyBench/GPU (Grauer-Gray et al., 2012). */
record PolyBench(String title, Driver driver) {
  static final List<PolyBench> ALL =
      List.of(
          new PolyBench("2mm", MatrixProducts::twoMm),
          new PolyBench("3mm", MatrixProducts::threeMm),
          new PolyBench("atax", VectorProducts::atax),
          new PolyBench("bicg", VectorProducts::bicg),
          new PolyBench("conv2d", Convolutions::plane),
          new PolyBench("conv3d", Convolutions::cube),
          new PolyBench("corr", Statistics::correlation),
          new PolyBench("covar", Statistics::covariance),
          new PolyBench("fdtd", Fdtd::run),
          new PolyBench("gemm", MatrixProducts::gemm),
          new PolyBench("gesummv", VectorProducts::gesummv),
          new PolyBench("gramschmidt", GramSchmidt::run),
          new PolyBench("mvt", VectorProducts::mvt),
          new PolyBench("syr2k", MatrixProducts::syr2k),
          new PolyBench("syrk", MatrixProducts::syrk));

  static PolyBench named(String title) {
    for (PolyBench program : ALL) {
      if (program.title.equalsIgnoreCase(title)) {
        return program;
      }
    }
    throw new BadInputException(
        "no PolyBench program is called "
            + title
            + "; the programs are "
            + ALL.stream().map(PolyBench::toString).collect(Collectors.joining(", ")));
  }

  Outcome run(Gpu gpu, int n) {
    try (Run run = new Run(gpu, n)) {
      driver.run(run, n);
      return run.outcome();
    }
  }

  @Override
  public String toString() {
    return title;
  }
}
