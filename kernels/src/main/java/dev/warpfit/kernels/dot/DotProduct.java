package dev.warpfit.kernels.dot;

import dev.warpfit.BadInputException;
import dev.warpfit.kernels.Backend;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Dot products modulo p, for any 3 &le; p &lt; 2^52. Instances are immutable and thread-safe.
 *
 * <p>Entries must lie in [0, p); any other gives a {@link BadInputException}.
 */
public final class DotProduct {
  /** How a GPU keeps its binary64 sums exact. The CPU sums integers, whichever is named. */
  public enum Algorithm {
    /** Two sums, reduced as often as p requires: 5 operations a term while p is small. */
    LAMBDA,
    /** Four sums that are never reduced: 13 operations a term for any p. */
    SPLIT
  }

  private static final int MODULUS_BITS = 52;

  private final Backend backend;
  private final long modulus;
  private final @Nullable Algorithm fixedAlgorithm;

  private DotProduct(Backend backend, long modulus, @Nullable Algorithm fixedAlgorithm) {
    this.backend = backend;
    this.modulus = modulus;
    this.fixedAlgorithm = fixedAlgorithm;
  }

  /** Computes modulo {@code p}, which need not be prime. */
  public static DotProduct modulo(Backend backend, long p) {
    return modulo(backend, BigInteger.valueOf(p));
  }

  /** Computes modulo {@code p}, which need not be prime. */
  public static DotProduct modulo(Backend backend, BigInteger p) {
    if (p.compareTo(BigInteger.TWO) <= 0 || p.bitLength() > MODULUS_BITS) {
      throw new BadInputException(
          "the modulus of a dot product must be at least 3 and below 2^52, but it is " + p);
    }
    return new DotProduct(backend, p.longValueExact(), null);
  }

  /** Returns a copy that uses this algorithm, whatever the predicted times say. */
  public DotProduct using(Algorithm algorithm) {
    return new DotProduct(backend, modulus, algorithm);
  }

  /** Returns the algorithm that vectors of this positive length get; empty on the CPU. */
  public Optional<Algorithm> algorithmFor(long length) {
    if (backend.isCpu()) {
      return Optional.empty();
    }
    return Optional.of(
        fixedAlgorithm != null ? fixedAlgorithm : new GpuDot(backend, modulus).fastest(length));
  }

  /** Copies a vector to the backend, where it stays until it is closed. */
  public ResidueVector upload(long[] entries) {
    CpuDot.requireResidues(entries, 0, entries.length, modulus);
    return new ResidueVector(backend, modulus, entries);
  }

  /** Copies a vector to the backend, where it stays until it is closed. */
  public ResidueVector upload(BigInteger[] entries) {
    return upload(toLongs(entries));
  }

  /** Returns the dot product of two vectors that are on the backend already. */
  public long apply(ResidueVector a, ResidueVector b) {
    a.requireUsableBy(backend, modulus);
    b.requireUsableBy(backend, modulus);
    requireEqualLengths(a.length(), b.length());
    if (backend.isCpu()) {
      return CpuDot.ofResidues(a.onHost(), b.onHost(), modulus);
    }
    if (a.length() == 0) {
      return 0;
    }
    Algorithm algorithm = algorithmFor(a.length()).orElseThrow();
    return new GpuDot(backend, modulus).apply(algorithm, a.onDevice(), b.onDevice());
  }

  /** Returns the dot product of two packed vectors. */
  public long apply(long[] a, long[] b) {
    requireEqualLengths(a.length, b.length);
    if (backend.isCpu()) {
      return CpuDot.ofUnchecked(a, b, modulus);
    }
    try (ResidueVector left = upload(a);
        ResidueVector right = upload(b)) {
      return apply(left, right);
    }
  }

  /** Returns the dot product of two vectors. */
  public BigInteger apply(BigInteger[] a, BigInteger[] b) {
    return BigInteger.valueOf(apply(toLongs(a), toLongs(b)));
  }

  private long[] toLongs(BigInteger[] entries) {
    long[] packed = new long[entries.length];
    Arrays.setAll(
        packed,
        i -> {
          if (entries[i].bitLength() >= Long.SIZE) {
            throw CpuDot.outsideField(i, entries[i], modulus);
          }
          return entries[i].longValueExact();
        });
    return packed;
  }

  private static void requireEqualLengths(int a, int b) {
    if (a != b) {
      throw new BadInputException("the vectors differ in length: " + a + " and " + b);
    }
  }
}
