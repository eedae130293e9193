package dev.warpfit.kernels.fft;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Primes below 2^31 with roots of one order, enough of them to determine a convolution of residues,
 * and the tables that the {@code crt} kernels read.
 */
final class SmallPrimes {
  private static final int CERTAINTY_BITS = 64;
  private static final int WEIGHT_BITS = 48;

  /** Keeps 2^WEIGHT_BITS / q within a word. */
  private static final long SMALLEST = 1 << 20;

  private final FermatPrime prime;
  private final int length;
  private final List<BigInteger> primes;
  private final BigInteger product;

  private SmallPrimes(FermatPrime prime, int length, List<BigInteger> primes, BigInteger product) {
    this.prime = prime;
    this.length = length;
    this.primes = primes;
    this.product = product;
  }

  /**
   * Returns the largest such primes; nothing if there are too few or their images would not fit.
   */
  static Optional<SmallPrimes> find(FermatPrime prime, int length) {
    BigInteger needed = prime.modulus().pow(2).multiply(BigInteger.valueOf(4L * length));
    List<BigInteger> primes = new ArrayList<>();
    BigInteger product = ONE;
    for (long q = (1L << 31) - length + 1; product.compareTo(needed) < 0; q -= length) {
      if (q < SMALLEST || (primes.size() + 1L) * length > FermatPrime.MAX_WORDS) {
        return Optional.empty();
      }
      BigInteger candidate = BigInteger.valueOf(q);
      if (candidate.isProbablePrime(CERTAINTY_BITS)) {
        primes.add(candidate);
        product = product.multiply(candidate);
      }
    }
    return Optional.of(new SmallPrimes(prime, length, primes, product));
  }

  int count() {
    return primes.size();
  }

  /** Returns q and 1 / q mod 2^32 for each prime. */
  int[] moduli() {
    return primes.stream().flatMapToInt(q -> IntStream.of(q.intValue(), inverse(q))).toArray();
  }

  /** Returns the modulus, r and 1 for each prime, the last two in Montgomery's form. */
  int[] reductions() {
    return primes.stream()
        .flatMapToInt(
            q -> IntStream.of(q.intValue(), inverse(q), scaled(prime.radix(), q), scaled(ONE, q)))
        .toArray();
  }

  /** Returns length / 2 powers of each prime's root, or of its inverse, in bit-reversed order. */
  int[] roots(boolean inverse) {
    int half = length / 2;
    int[] roots = new int[count() * half];
    for (int j = 0; j < count(); j++) {
      BigInteger q = primes.get(j);
      BigInteger root = Roots.ofWordPrime(length, q);
      long factor = (inverse ? root.modInverse(q) : root).longValue();
      long modulus = q.longValue();
      long power = scaled(ONE, q);
      for (int i = 0; i < half; i++) {
        roots[j * half + Words.bitReverse(i, half)] = (int) power;
        power = power * factor % modulus;
      }
    }
    return roots;
  }

  /**
   * Returns the factors that divide each convolution by its length and by the other primes. They
   * also undo four divisions by 2^32: one in each reduction, and one in each of the two products.
   */
  int[] scales() {
    return primes.stream()
        .mapToInt(
            q -> {
              BigInteger divisor = product.divide(q).multiply(BigInteger.valueOf(length));
              return divisor.mod(q).modInverse(q).shiftLeft(4 * Integer.SIZE).mod(q).intValue();
            })
        .toArray();
  }

  /** Returns the {@code constants} of {@code crt_recombine.cu}. */
  long[] recombination() {
    int k = prime.digits();
    DigitCodec codec = new DigitCodec(prime);
    long[] columns = new long[(count() + 1) * (k + 1)];
    for (int j = 0; j < count(); j++) {
      BigInteger q = primes.get(j);
      columns[j * (k + 1)] = (1L << WEIGHT_BITS) / q.longValue();
      codec.encode(product.divide(q).mod(prime.modulus()), columns, j * (k + 1) + 1);
    }
    codec.encode(product.negate().mod(prime.modulus()), columns, count() * (k + 1) + 1);
    return Words.transpose(columns, count() + 1, k + 1);
  }

  private static int inverse(BigInteger q) {
    return q.modInverse(ONE.shiftLeft(Integer.SIZE)).intValue();
  }

  private static int scaled(BigInteger value, BigInteger q) {
    return value.shiftLeft(Integer.SIZE).mod(q).intValue();
  }
}
