package dev.warpfit.kernels.dot;

import dev.warpfit.DeviceDoubles;
import dev.warpfit.DeviceLongs;
import dev.warpfit.Kernel;
import dev.warpfit.kernels.Backend;
import dev.warpfit.kernels.dot.DotProduct.Algorithm;

/** Launches a dot product, and recombines the few sums that it leaves. */
record GpuDot(Backend backend, long modulus) {
  /** From here on the lambda method reduces at least every third term, and is profiled apart. */
  private static final long WIDE_MODULUS = 1L << 50;

  private static final int SPLIT_DIGIT_BITS = 26;

  Algorithm fastest(long length) {
    double lambdaMs = kernel(Algorithm.LAMBDA).choose(length).predictedMs();
    double splitMs = kernel(Algorithm.SPLIT).choose(length).predictedMs();
    return lambdaMs <= splitMs ? Algorithm.LAMBDA : Algorithm.SPLIT;
  }

  long apply(Algorithm algorithm, DeviceDoubles a, DeviceDoubles b) {
    try (DeviceLongs sums = backend.gpu().longs(algorithm == Algorithm.SPLIT ? 4 : 2)) {
      if (algorithm == Algorithm.SPLIT) {
        kernel(algorithm).launch(a, b, sums, a.length());
        return CpuDot.combine(sums.download(), SPLIT_DIGIT_BITS, modulus);
      }
      kernel(algorithm).launch(a, b, sums, a.length(), modulus, reciprocalRoundedDown());
      int modulusBits = Long.SIZE - Long.numberOfLeadingZeros(modulus);
      return CpuDot.combine(sums.download(), modulusBits, modulus);
    }
  }

  private Kernel kernel(Algorithm algorithm) {
    return backend.kernel(
        switch (algorithm) {
          case LAMBDA -> modulus < WIDE_MODULUS ? "dot/lambda" : "dot/lambda_wide";
          case SPLIT -> "dot/split";
        });
  }

  private double reciprocalRoundedDown() {
    double p = (double) modulus;
    double nearest = 1 / p;
    return Math.fma(nearest, p, -1) > 0 ? Math.nextDown(nearest) : nearest;
  }
}
