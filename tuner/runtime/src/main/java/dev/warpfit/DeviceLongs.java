package dev.warpfit;

import dev.warpfit.program.ScalarType;

/** An array of 64-bit integers, signed or unsigned, on a GPU. */
public final class DeviceLongs extends DeviceArray {
  DeviceLongs(Span span) {
    super(span, Long.BYTES);
  }

  /** Overwrites all elements. */
  public void upload(long[] values) {
    write(
        values.length,
        (staging, first, count) -> staging.asLongBuffer().put(0, values, first, count));
  }

  /** Waits for earlier launches, and returns all elements. */
  public long[] download() {
    long[] values = new long[javaLength()];
    download(values);
    return values;
  }

  /** Waits for earlier launches, and copies all elements into an array of the same length. */
  public void download(long[] values) {
    read(
        values.length,
        (staging, first, count) -> staging.asLongBuffer().get(0, values, first, count));
  }

  @Override
  public DeviceLongs slice(long offset, long length) {
    return new DeviceLongs(sliceSpan(offset, length));
  }

  @Override
  boolean holds(ScalarType element) {
    return element == ScalarType.I64 || element == ScalarType.U64;
  }
}
