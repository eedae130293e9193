package dev.warpfit;

import dev.warpfit.program.ScalarType;

/** An array of {@code double} on a GPU. */
public final class DeviceDoubles extends DeviceArray {
  DeviceDoubles(Span span) {
    super(span, Double.BYTES);
  }

  /** Overwrites all elements. */
  public void upload(double[] values) {
    write(
        values.length,
        (staging, first, count) -> staging.asDoubleBuffer().put(0, values, first, count));
  }

  /** Waits for earlier launches, and returns all elements. */
  public double[] download() {
    double[] values = new double[javaLength()];
    download(values);
    return values;
  }

  /** Waits for earlier launches, and copies all elements into an array of the same length. */
  public void download(double[] values) {
    read(
        values.length,
        (staging, first, count) -> staging.asDoubleBuffer().get(0, values, first, count));
  }

  @Override
  public DeviceDoubles slice(long offset, long length) {
    return new DeviceDoubles(sliceSpan(offset, length));
  }

  @Override
  boolean holds(ScalarType element) {
    return element == ScalarType.F64;
  }
}
