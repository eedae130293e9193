package dev.warpfit.kernels.fft;

/** The canonical digits of a vector, in the place and order that its {@link Engine} prefers. */
sealed interface Storage extends AutoCloseable permits CpuEngine.Entries, DeviceVector {
  int length();

  /** Returns the digits in entry-major order, not to be changed. */
  long[] entries();

  @Override
  void close();
}
