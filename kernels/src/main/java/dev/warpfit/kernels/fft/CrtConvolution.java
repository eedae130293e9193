package dev.warpfit.kernels.fft;

import dev.warpfit.DeviceArray;
import dev.warpfit.DeviceInts;
import dev.warpfit.Kernel;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Products of polynomials on a GPU, through small primes and the remainder theorem. */
final class CrtConvolution implements AutoCloseable {
  /** TILE in {@code crt.cuh}: the shortest images, up to which the factors are padded. */
  static final int TILE = 1024;

  private enum Table {
    MODULI,
    REDUCTIONS,
    ROOTS,
    INVERSE_ROOTS,
    SCALES,
    RECOMBINATION
  }

  private final DeviceField field;
  private final SmallPrimes primes;
  private final int length;
  private final Map<Table, DeviceArray> tables = new EnumMap<>(Table.class);

  /** For each launch of two outer stages, the distance within the second's butterflies. */
  private final int[] gaps;

  /** Plans for images of this length. Tables are made when it first runs. */
  CrtConvolution(DeviceField field, SmallPrimes primes, int length) {
    this.field = field;
    this.primes = primes;
    this.length = length;
    this.gaps = IntStream.iterate(length / 4, gap -> 2 * gap >= TILE, gap -> gap / 4).toArray();
  }

  double predictedMs(int entries) {
    int k = field.digits();
    int count = primes.count();
    double outerMs = gaps.length == 0 ? 0 : butterfly().choose(length, count).predictedMs();
    return 2 * field.kernel("crt_reduce").choose(entries, k, count).predictedMs()
        + 3 * gaps.length * outerMs
        + middle().choose(length, count).predictedMs()
        + field.kernel("crt_recombine").choose(entries, k, count).predictedMs();
  }

  /** Writes as many entries of the convolution as z holds. */
  void apply(DeviceVector x, DeviceVector y, DeviceVector z) {
    long words = (long) length * primes.count();
    try (DeviceInts first = field.gpu().ints(words);
        DeviceInts second = field.gpu().ints(words)) {
      reduceAndBegin(x, first);
      reduceAndBegin(y, second);
      middle()
          .launch(
              first,
              second,
              table(Table.ROOTS),
              table(Table.INVERSE_ROOTS),
              table(Table.MODULI),
              table(Table.SCALES),
              length);
      for (int i = gaps.length - 1; i >= 0; i--) {
        butterfly()
            .launch(first, table(Table.INVERSE_ROOTS), table(Table.MODULI), length, gaps[i], 1);
      }
      field
          .kernel("crt_recombine")
          .launch(
              first,
              z.words(),
              table(Table.RECOMBINATION),
              z.length(),
              field.digits(),
              primes.count(),
              length,
              field.radix(),
              field.reciprocal());
    }
  }

  private void reduceAndBegin(DeviceVector x, DeviceInts images) {
    field
        .kernel("crt_reduce")
        .withSize("primes", primes.count())
        .launch(x.words(), images, table(Table.REDUCTIONS), x.length(), field.digits(), length);
    for (int gap : gaps) {
      butterfly().launch(images, table(Table.ROOTS), table(Table.MODULI), length, gap, 0);
    }
  }

  private Kernel butterfly() {
    return field.sharedKernel("crt_butterfly").withSize("primes", primes.count());
  }

  private Kernel middle() {
    return field.sharedKernel("crt_convolve").withSize("primes", primes.count());
  }

  private DeviceArray table(Table table) {
    return tables.computeIfAbsent(table, this::upload);
  }

  private DeviceArray upload(Table table) {
    return switch (table) {
      case MODULI -> field.gpu().upload(primes.moduli());
      case REDUCTIONS -> field.gpu().upload(primes.reductions());
      case ROOTS -> field.gpu().upload(primes.roots(false));
      case INVERSE_ROOTS -> field.gpu().upload(primes.roots(true));
      case SCALES -> field.gpu().upload(primes.scales());
      case RECOMBINATION -> field.uploadWords(primes.recombination());
    };
  }

  @Override
  public void close() {
    tables.values().forEach(DeviceArray::close);
  }
}
