package dev.warpfit.kernels.block;

import dev.warpfit.Kernel;
import dev.warpfit.kernels.Backend;
import dev.warpfit.kernels.block.MatrixField.Algorithm;

/** The kernels of one width. */
record BlockKernels(Backend backend, int words) {
  Kernel product(Algorithm algorithm) {
    return named(algorithm == Algorithm.NAIVE ? "naive" : "winograd");
  }

  Kernel pairs() {
    return named("pairs");
  }

  Kernel sum() {
    return named("sum");
  }

  Kernel scale() {
    return named("scale");
  }

  Kernel update() {
    return named("update");
  }

  private Kernel named(String stem) {
    return backend.kernel("block/" + stem + Integer.SIZE * words);
  }
}
