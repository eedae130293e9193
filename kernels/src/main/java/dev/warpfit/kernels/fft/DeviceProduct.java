package dev.warpfit.kernels.fft;

import dev.warpfit.DeviceLongs;
import org.jspecify.annotations.Nullable;

/** Multiplies vectors entry by entry on a GPU, in either of two ways. */
final class DeviceProduct implements AutoCloseable {
  private final DeviceField field;
  private final boolean nttSuits;
  private @Nullable DeviceLongs roots;

  DeviceProduct(DeviceField field) {
    this.field = field;
    this.nttSuits = DigitNtt.suits(field.prime());
  }

  ProductAlgorithm fastest(int length) {
    return nttSuits && nttMs(length) < plainMs(length)
        ? ProductAlgorithm.NTT
        : ProductAlgorithm.PLAIN;
  }

  /** Returns the predicted time of the faster way. */
  double predictedMs(int length) {
    return fastest(length) == ProductAlgorithm.NTT ? nttMs(length) : plainMs(length);
  }

  void multiply(DeviceVector x, DeviceVector y, DeviceVector z, ProductAlgorithm algorithm) {
    int n = x.length();
    int k = field.digits();
    long r = field.radix();
    long reciprocal = field.reciprocal();
    if ((algorithm == ProductAlgorithm.FASTEST ? fastest(n) : algorithm) == ProductAlgorithm.NTT) {
      field
          .kernel("product_ntt")
          .launch(x.words(), y.words(), z.words(), roots(), n, k, r, reciprocal);
    } else if (field.hasFixedKernels()) {
      field.fixedKernel("product").launch(x.words(), y.words(), z.words(), n, r, reciprocal);
    } else {
      field.kernel("product").launch(x.words(), y.words(), z.words(), n, k, r, reciprocal);
    }
  }

  private double plainMs(int length) {
    return field.hasFixedKernels()
        ? field.fixedKernel("product").choose(length).predictedMs()
        : field.kernel("product").choose(length, field.digits()).predictedMs();
  }

  private double nttMs(int length) {
    return field.kernel("product_ntt").choose(length, field.digits()).predictedMs();
  }

  private DeviceLongs roots() {
    if (roots == null) {
      roots = field.gpu().upload(DigitNtt.roots(field.digits()));
    }
    return roots;
  }

  @Override
  public void close() {
    if (roots != null) {
      roots.close();
    }
  }
}
