package dev.warpfit;

import dev.warpfit.program.ScalarType;

/** An array of 32-bit integers, signed or unsigned, on a GPU. */
public final class DeviceInts extends DeviceArray {
  DeviceInts(Span span) {
    super(span, Integer.BYTES);
  }

  /** Overwrites all elements. */
  public void upload(int[] values) {
    write(
        values.length,
        (staging, first, count) -> staging.asIntBuffer().put(0, values, first, count));
  }

  /** Waits for earlier launches, and returns all elements. */
  public int[] download() {
    int[] values = new int[javaLength()];
    download(values);
    return values;
  }

  /** Waits for earlier launches, and copies all elements into an array of the same length. */
  public void download(int[] values) {
    read(
        values.length,
        (staging, first, count) -> staging.asIntBuffer().get(0, values, first, count));
  }

  @Override
  public DeviceInts slice(long offset, long length) {
    return new DeviceInts(sliceSpan(offset, length));
  }

  @Override
  boolean holds(ScalarType element) {
    return element == ScalarType.I32 || element == ScalarType.U32;
  }
}
