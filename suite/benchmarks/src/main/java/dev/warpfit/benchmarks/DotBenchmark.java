package dev.warpfit.benchmarks;

import dev.warpfit.kernels.Backend;
import dev.warpfit.kernels.dot.DotProduct;
import dev.warpfit.kernels.dot.ResidueVector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/**
 * Times the CPU dot product beside GMP's {@code mpz_addmul}, each on one thread: on plain arrays,
 * whose entries it checks in every call, and on vectors that were checked when uploaded. The three
 * take turns, each is given its fastest round, and their results must be equal.
 */
public final class DotBenchmark {
  private static final long[] MODULI = {32_771, Integer.MAX_VALUE, (1L << 52) - 47};
  private static final int[] LENGTHS = {1 << 10, 1 << 16, 1 << 22};
  private static final int TERMS_A_ROUND = 1 << 23;
  private static final int ROUNDS = 15;
  private static final double LEAST_SPEED_UP = 3;

  private DotBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path program = NativeHarness.compile("dot_gmp", "-lgmp");
    System.out.println("Nanoseconds a term, measured here, and the speed-up over GMP.");
    System.out.println("         modulus    length     GMP   arrays  speed-up  uploaded  speed-up");
    boolean met = true;
    for (long p : MODULI) {
      for (int length : LENGTHS) {
        met &= compare(program, p, length);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "Target: every speed-up at least %.0f: %s.%n",
        LEAST_SPEED_UP,
        met ? "met" : "MISSED");
    System.exit(met ? 0 : 1);
  }

  private static boolean compare(Path program, long p, int length) throws IOException {
    DotProduct dot = DotProduct.modulo(Backend.cpu(), p);
    long[] a = powers(3, p, length);
    long[] b = powers(5, p, length);
    int repeats = TERMS_A_ROUND / length;
    double gmpNs = Double.MAX_VALUE;
    double arraysNs = Double.MAX_VALUE;
    double uploadedNs = Double.MAX_VALUE;
    try (NativeHarness gmp = new NativeHarness(program, p, length, repeats);
        ResidueVector left = dot.upload(a);
        ResidueVector right = dot.upload(b)) {
      for (int round = 0; round < ROUNDS; round++) {
        NativeHarness.Round reference = gmp.round();
        long expected = reference.result().longValueExact();
        gmpNs = Math.min(gmpNs, (double) reference.nanoseconds() / TERMS_A_ROUND);
        arraysNs = Math.min(arraysNs, time(() -> dot.apply(a, b), repeats, expected));
        uploadedNs = Math.min(uploadedNs, time(() -> dot.apply(left, right), repeats, expected));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%16d %9d %7.2f %8.2f %9.1f %9.2f %9.1f%n",
        p,
        length,
        gmpNs,
        arraysNs,
        gmpNs / arraysNs,
        uploadedNs,
        gmpNs / uploadedNs);
    return gmpNs >= LEAST_SPEED_UP * Math.max(arraysNs, uploadedNs);
  }

  /** Returns the nanoseconds a term of one round. */
  private static double time(LongSupplier product, int repeats, long expected) {
    long start = System.nanoTime();
    for (int repeat = 0; repeat < repeats; repeat++) {
      if (product.getAsLong() != expected) {
        throw new IllegalStateException("the dot product differs from GMP's " + expected);
      }
    }
    return (double) (System.nanoTime() - start) / TERMS_A_ROUND;
  }

  private static long[] powers(long base, long p, int length) {
    return LongStream.iterate(base, power -> power * base % p).limit(length).toArray();
  }
}
