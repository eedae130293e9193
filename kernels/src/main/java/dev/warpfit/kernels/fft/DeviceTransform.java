package dev.warpfit.kernels.fft;

import dev.warpfit.Kernel;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * The transform of one length and direction on a GPU, as a list of launches. Each pass's twiddles
 * are a vector in the order of the data, so that applying them is a coalesced pointwise product.
 */
final class DeviceTransform implements AutoCloseable {
  /** A block's share in {@code permute.cu}. A shorter vector is too small for sectors to matter. */
  private static final int PERMUTED_ENTRIES = 1024;

  private final DeviceField field;
  private final DeviceProduct product;
  private final int length;
  private final boolean inverse;
  private final List<Launch> launches = new ArrayList<>();
  private final Map<Pass, DeviceVector> tables = new HashMap<>();

  private interface Step {
    void run(DeviceVector in, DeviceVector out, ProductAlgorithm algorithm);
  }

  private record Launch(Step step, DoubleSupplier predictedMs) {}

  /** Plans a transform of two or more entries. Tables are made when it first runs. */
  DeviceTransform(DeviceField field, DeviceProduct product, int length, boolean inverse) {
    this.field = field;
    this.product = product;
    this.length = length;
    this.inverse = inverse;
    for (Pass pass : Pass.of(length, field.digits())) {
      if (!pass.isFirst() || divides(pass)) {
        addTwiddles(pass);
      }
      if (field.hasFixedKernels()) {
        addFusedPass(pass);
      } else {
        addStages(pass);
      }
    }
  }

  double predictedMs() {
    return launches.stream().mapToDouble(launch -> launch.predictedMs().getAsDouble()).sum();
  }

  void apply(DeviceVector x, DeviceVector z, ProductAlgorithm algorithm) {
    try (DeviceVector spare = field.zeros(length)) {
      DeviceVector in = x;
      int remaining = launches.size();
      for (Launch launch : launches) {
        DeviceVector out = remaining-- % 2 == 1 ? z : spare;
        launch.step().run(in, out, algorithm);
        in = out;
      }
    }
  }

  private void addTwiddles(Pass pass) {
    launches.add(
        new Launch(
            (in, out, algorithm) ->
                product.multiply(in, tables.computeIfAbsent(pass, this::twiddles), out, algorithm),
            () -> product.predictedMs(length)));
  }

  private void addFusedPass(Pass pass) {
    add(
        field.fixedKernel("pass"),
        new long[] {length},
        length,
        pass.points(),
        pass.span(),
        inverse ? 1 : 0,
        field.radix());
  }

  private void addStages(Pass pass) {
    int k = field.digits();
    long[] sizes = {length, k};
    boolean permuteApart =
        length >= PERMUTED_ENTRIES && !pass.isLast() && pass.span() < field.sectorWords();
    for (int half = 1; half < pass.points(); half *= 2) {
      int span = 2 * half == pass.points() && !permuteApart ? pass.span() : pass.columns();
      add(
          field.kernel("butterfly"),
          sizes,
          length,
          k,
          pass.points(),
          span,
          half,
          inverse ? 1 : 0,
          field.radix());
    }
    if (permuteApart) {
      long[] tiles = {(long) k * (length / PERMUTED_ENTRIES)};
      add(field.kernel("permute").withSizes(tiles), tiles, length, pass.points(), pass.span());
    }
  }

  /** Adds a launch of a kernel that takes its input, its output and then these scalars. */
  private void add(Kernel kernel, long[] sizes, Object... scalars) {
    launches.add(
        new Launch(
            (in, out, algorithm) ->
                kernel.launch(
                    Stream.concat(Stream.of(in.words(), out.words()), Stream.of(scalars))
                        .toArray()),
            () -> kernel.choose(sizes).predictedMs()));
  }

  /** Tells whether this pass's twiddles also hold the inverse's factor 1 / length. */
  private boolean divides(Pass pass) {
    return inverse && pass.isLast();
  }

  private DeviceVector twiddles(Pass pass) {
    FermatPrime prime = field.prime();
    int k = prime.digits();
    Twiddles powers =
        new Twiddles(prime, length, divides(pass) ? prime.reciprocal(length) : BigInteger.ONE);
    Arithmetic arithmetic = Arithmetic.of(prime);
    long[] entries = new long[length * k];
    long[] power = new long[k];
    for (int i = 0; i < length; i++) {
      int exponent = pass.twiddleExponent(i / pass.columns(), i % pass.columns());
      powers.get(arithmetic, inverse ? -exponent : exponent, power, 0);
      arithmetic.store(power, 0, entries, i * k);
    }
    return field.upload(entries);
  }

  @Override
  public void close() {
    tables.values().forEach(DeviceVector::close);
  }
}
