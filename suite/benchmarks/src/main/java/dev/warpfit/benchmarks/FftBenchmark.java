package dev.warpfit.benchmarks;

import dev.warpfit.kernels.fft.FermatField;
import dev.warpfit.kernels.fft.FermatPrime;
import dev.warpfit.kernels.fft.FermatVector;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Times the CPU transform, on one thread and on two, beside the same transform on GMP's {@code
 * mpz}, for every built-in prime of 8, 16 or 32 digits. The three take turns, each is given its
 * fastest round, and their results must be equal. An argument sets the length.
 */
public final class FftBenchmark {
  private static final int DEFAULT_LENGTH = 1 << 16;
  private static final int ROUNDS = 7;
  private static final long ROUND_NANOSECONDS = 200_000_000;
  private static final double LARGEST_SHARE_OF_GMP = 1.0;
  private static final double LEAST_SPEED_UP = 1.7;

  private FftBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int length = args.length == 0 ? DEFAULT_LENGTH : Integer.parseInt(args[0]);
    Path program = NativeHarness.compile("fft_gmp", "-lgmp");
    System.out.println("Transforms of length " + length + ", measured here, in milliseconds.");
    System.out.println(" k  bits of p       GMP  1 thread  2 threads  1 thread / GMP  speed-up");
    boolean met = true;
    for (FermatPrime prime : FermatPrime.table()) {
      if (prime.digits() >= 8 && prime.digits() <= 32) {
        met &= compare(program, prime, length);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "Targets: 1 thread / GMP at most %.1f, speed-up at least %.1f: %s.%n",
        LARGEST_SHARE_OF_GMP,
        LEAST_SPEED_UP,
        met ? "met" : "MISSED");
    System.exit(met ? 0 : 1);
  }

  private static boolean compare(Path program, FermatPrime prime, int length) throws IOException {
    BigInteger three = BigInteger.valueOf(3);
    BigInteger[] input =
        Stream.iterate(BigInteger.ONE, x -> x.multiply(three).mod(prime.modulus()))
            .limit(length)
            .toArray(BigInteger[]::new);
    try (NativeHarness gmp =
            new NativeHarness(program, prime.radix(), prime.digits(), length, prime.root(length));
        Contender one = new Contender(prime, 1, input);
        Contender two = new Contender(prime, 2, input)) {
      BigInteger checksum = gmp.round().result();
      one.requireChecksum(checksum);
      two.requireChecksum(checksum);
      long gmpNanoseconds = Long.MAX_VALUE;
      for (int round = 0; round < ROUNDS; round++) {
        gmpNanoseconds = Math.min(gmpNanoseconds, gmp.round().nanoseconds());
        one.round();
        two.round();
      }
      double share = (double) one.fastestNanoseconds / gmpNanoseconds;
      double speedUp = (double) one.fastestNanoseconds / two.fastestNanoseconds;
      System.out.printf(
          Locale.ROOT,
          "%2d %10d %9.1f %9.1f %10.1f %15.2f %9.2f%n",
          prime.digits(),
          prime.modulus().bitLength(),
          gmpNanoseconds / 1e6,
          one.fastestNanoseconds / 1e6,
          two.fastestNanoseconds / 1e6,
          share,
          speedUp);
      return share <= LARGEST_SHARE_OF_GMP && speedUp >= LEAST_SPEED_UP;
    }
  }

  /** The library's transform, which allocates its result within the time measured. */
  private static final class Contender implements AutoCloseable {
    private final FermatField field;
    private final FermatVector input;
    private long fastestNanoseconds = Long.MAX_VALUE;

    Contender(FermatPrime prime, int threads, BigInteger[] values) {
      field = FermatField.onCpu(prime, threads);
      input = field.vector(values);
    }

    void requireChecksum(BigInteger expected) {
      BigInteger[] values = field.transform(input).toBigIntegers();
      BigInteger sum = BigInteger.ZERO;
      for (int m = 0; m < values.length; m++) {
        sum = sum.add(values[m].multiply(BigInteger.valueOf(m + 1L)));
      }
      if (!sum.mod(field.prime().modulus()).equals(expected)) {
        throw new IllegalStateException("the transform differs from GMP's for " + field.prime());
      }
    }

    void round() {
      long roundStart = System.nanoTime();
      while (System.nanoTime() - roundStart < ROUND_NANOSECONDS) {
        long start = System.nanoTime();
        field.transform(input).close();
        fastestNanoseconds = Math.min(fastestNanoseconds, System.nanoTime() - start);
      }
    }

    @Override
    public void close() {
      field.close();
    }
  }
}
