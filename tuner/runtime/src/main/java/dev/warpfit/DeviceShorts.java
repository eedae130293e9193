package dev.warpfit;

import dev.warpfit.program.ScalarType;

/** An array of 16-bit integers, or of the bits of half-precision numbers, on a GPU. */
public final class DeviceShorts extends DeviceArray {
  DeviceShorts(Span span) {
    super(span, Short.BYTES);
  }

  /** Overwrites all elements. */
  public void upload(short[] values) {
    write(
        values.length,
        (staging, first, count) -> staging.asShortBuffer().put(0, values, first, count));
  }

  /** Waits for earlier launches, and returns all elements. */
  public short[] download() {
    short[] values = new short[javaLength()];
    download(values);
    return values;
  }

  /** Waits for earlier launches, and copies all elements into an array of the same length. */
  public void download(short[] values) {
    read(
        values.length,
        (staging, first, count) -> staging.asShortBuffer().get(0, values, first, count));
  }

  @Override
  public DeviceShorts slice(long offset, long length) {
    return new DeviceShorts(sliceSpan(offset, length));
  }

  @Override
  boolean holds(ScalarType element) {
    return element == ScalarType.I16
        || element == ScalarType.U16
        || element == ScalarType.F16
        || element == ScalarType.BF16;
  }
}
