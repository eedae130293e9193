package dev.warpfit.kernels.fft;

/** Computes on one backend. Arguments have been checked, and every result is new storage. */
sealed interface Engine extends AutoCloseable permits CpuEngine, DeviceEngine {
  /** Takes over canonical digits in entry-major order. */
  Storage store(long[] entries);

  Storage add(Storage x, Storage y, boolean subtract);

  Storage shift(Storage x, int exponent);

  Storage multiply(Storage x, Storage y, ProductAlgorithm algorithm);

  Storage transform(Storage x, boolean inverse, ProductAlgorithm algorithm);

  /** Cuts a vector, or pads it with zeros. */
  Storage resize(Storage x, int length);

  /**
   * Multiplies polynomials that are padded to a length with a root, at least the {@code kept}
   * coefficients of the product.
   */
  Storage convolve(Storage x, Storage y, int kept, PolynomialAlgorithm algorithm);

  ProductAlgorithm fastestProduct(int length);

  PolynomialAlgorithm fastestConvolution(int length);

  /** Does the work of {@link #convolve} with transforms modulo p. */
  default Storage convolveByTransforms(Storage x, Storage y, int kept) {
    ProductAlgorithm product = fastestProduct(x.length());
    try (Storage first = transform(x, false, product);
        Storage second = transform(y, false, product);
        Storage values = multiply(first, second, product);
        Storage cyclic = transform(values, true, product)) {
      return resize(cyclic, kept);
    }
  }

  @Override
  void close();
}
