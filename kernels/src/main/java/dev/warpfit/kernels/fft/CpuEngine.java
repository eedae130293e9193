package dev.warpfit.kernels.fft;

import java.util.Arrays;

/** Computes on the CPU, on words in entry-major order so that a residue fills whole cache lines. */
final class CpuEngine implements Engine {
  private final FermatPrime prime;
  private final int k;
  private final Workers workers;
  private final Plans<CpuTransform> transforms = new Plans<>(unused -> {});

  static final class Entries implements Storage {
    private final long[] words;
    private final int length;

    private Entries(long[] words, int length) {
      this.words = words;
      this.length = length;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public long[] entries() {
      return words;
    }

    @Override
    public void close() {}
  }

  /** Turns the two residues in {@code work} into one at the start of {@code result}. */
  private interface Operation {
    void apply(Arithmetic own, long[] work, long[] result);
  }

  CpuEngine(FermatPrime prime, Workers workers) {
    this.prime = prime;
    this.k = prime.digits();
    this.workers = workers;
  }

  @Override
  public Storage store(long[] entries) {
    return new Entries(entries, entries.length / k);
  }

  @Override
  public Storage add(Storage x, Storage y, boolean subtract) {
    return pointwise(
        x,
        y,
        (own, work, result) -> {
          long[] sumAndDifference = own.baseTransform(work, result, 2);
          System.arraycopy(sumAndDifference, subtract ? k : 0, result, 0, k);
        });
  }

  @Override
  public Storage shift(Storage x, int exponent) {
    return pointwise(x, x, (own, work, result) -> own.shift(work, 0, exponent, result, 0));
  }

  @Override
  public Storage multiply(Storage x, Storage y, ProductAlgorithm algorithm) {
    return pointwise(x, y, (own, work, result) -> own.multiply(work, 0, work, k, 0, result, 0));
  }

  @Override
  public Storage transform(Storage x, boolean inverse, ProductAlgorithm algorithm) {
    int length = x.length();
    return store(
        transforms
            .get(length, inverse, () -> new CpuTransform(prime, length, inverse, workers))
            .apply(x.entries()));
  }

  @Override
  public Storage resize(Storage x, int length) {
    return store(Arrays.copyOf(x.entries(), length * k));
  }

  @Override
  public Storage convolve(Storage x, Storage y, int kept, PolynomialAlgorithm algorithm) {
    return convolveByTransforms(x, y, kept);
  }

  @Override
  public ProductAlgorithm fastestProduct(int length) {
    return ProductAlgorithm.PLAIN;
  }

  @Override
  public PolynomialAlgorithm fastestConvolution(int length) {
    return PolynomialAlgorithm.BIG_PRIME;
  }

  @Override
  public void close() {
    transforms.clear();
  }

  private Storage pointwise(Storage x, Storage y, Operation operation) {
    long[] first = x.entries();
    long[] second = y.entries();
    long[] out = new long[first.length];
    workers.forEach(
        x.length(),
        k,
        () -> {
          Arithmetic own = Arithmetic.of(prime);
          long[] work = new long[2 * k];
          long[] result = new long[2 * k];
          return i -> {
            own.load(first, i * k, work, 0);
            own.load(second, i * k, work, k);
            operation.apply(own, work, result);
            own.store(result, 0, out, i * k);
          };
        });
    return store(out);
  }
}
