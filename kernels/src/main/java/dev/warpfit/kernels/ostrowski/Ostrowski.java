package dev.warpfit.kernels.ostrowski;

import dev.warpfit.BadInputException;
import dev.warpfit.DeviceLongs;
import dev.warpfit.Kernel;
import dev.warpfit.kernels.Backend;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;

/**
 * Entry-by-entry products and quotients modulo any number from 2 to 2^63 - 1, prime or not. They
 * come from Euclid's algorithm alone, with no double-width product and no inverse. All entries lie
 * in [0, modulus).
 */
public final class Ostrowski {
  private final long modulus;
  private final Backend backend;

  private Ostrowski(long modulus, Backend backend) {
    this.modulus = modulus;
    this.backend = backend;
  }

  /** Returns the arithmetic of this modulus. */
  public static Ostrowski of(long modulus, Backend backend) {
    if (modulus < 2) {
      throw new BadInputException("the modulus must be from 2 to 2^63 - 1, not " + modulus);
    }
    return new Ostrowski(modulus, backend);
  }

  /** Returns a[i] b[i] for every i. */
  public long[] multiply(long[] a, long[] b) {
    return apply("multiply", a, b, (x, y) -> Euclid.multiply(x, y, modulus));
  }

  /**
   * Returns dividends[i] / divisors[i] for every i.
   *
   * @throws BadInputException if a divisor shares a factor with the modulus
   */
  public long[] divide(long[] dividends, long[] divisors) {
    long[] quotients = apply("divide", dividends, divisors, (x, y) -> Euclid.divide(x, y, modulus));
    for (int i = 0; i < quotients.length; i++) {
      if (quotients[i] < 0) {
        throw new BadInputException(
            "the divisor %s (entry %s of %s) has no inverse modulo %s: both are multiples of %s"
                .formatted(divisors[i], i + 1, divisors.length, modulus, -quotients[i]));
      }
    }
    return quotients;
  }

  private long[] apply(String operation, long[] left, long[] right, LongBinaryOperator onCpu) {
    if (left.length != right.length) {
      throw new BadInputException(
          "the operands differ in length: " + left.length + " and " + right.length);
    }
    requireResidues(left, "first");
    requireResidues(right, "second");
    if (!backend.isCpu()) {
      return launch(backend.kernel("hardcases/ostrowski_" + operation), left, right);
    }
    long[] results = new long[left.length];
    Arrays.parallelSetAll(results, i -> onCpu.applyAsLong(left[i], right[i]));
    return results;
  }

  private long[] launch(Kernel kernel, long[] left, long[] right) {
    try (DeviceLongs first = backend.gpu().upload(left);
        DeviceLongs second = backend.gpu().upload(right);
        DeviceLongs results = backend.gpu().longs(left.length)) {
      kernel.launch(first, second, modulus, results, left.length);
      return results.download();
    }
  }

  private void requireResidues(long[] entries, String which) {
    for (int i = 0; i < entries.length; i++) {
      if (entries[i] < 0 || entries[i] >= modulus) {
        throw new BadInputException(
            "entry %s of the %s operand is %s, outside 0 to %s"
                .formatted(i + 1, which, entries[i], modulus - 1));
      }
    }
  }
}
