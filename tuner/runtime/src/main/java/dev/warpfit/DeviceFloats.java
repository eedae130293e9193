package dev.warpfit;

import dev.warpfit.program.ScalarType;

/** An array of {@code float} on a GPU. */
public final class DeviceFloats extends DeviceArray {
  DeviceFloats(Span span) {
    super(span, Float.BYTES);
  }

  /** Overwrites all elements. */
  public void upload(float[] values) {
    write(
        values.length,
        (staging, first, count) -> staging.asFloatBuffer().put(0, values, first, count));
  }

  /** Waits for earlier launches, and returns all elements. */
  public float[] download() {
    float[] values = new float[javaLength()];
    download(values);
    return values;
  }

  /** Waits for earlier launches, and copies all elements into an array of the same length. */
  public void download(float[] values) {
    read(
        values.length,
        (staging, first, count) -> staging.asFloatBuffer().get(0, values, first, count));
  }

  @Override
  public DeviceFloats slice(long offset, long length) {
    return new DeviceFloats(sliceSpan(offset, length));
  }

  @Override
  boolean holds(ScalarType element) {
    return element == ScalarType.F32;
  }
}
