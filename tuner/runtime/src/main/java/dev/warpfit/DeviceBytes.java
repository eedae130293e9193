package dev.warpfit;

import dev.warpfit.program.ScalarType;

/** Untyped bytes on a GPU. They may stand for an array of any type, structs included. */
public final class DeviceBytes extends DeviceArray {
  DeviceBytes(Span span) {
    super(span, Byte.BYTES);
  }

  /** Overwrites all elements. */
  public void upload(byte[] values) {
    write(values.length, (staging, first, count) -> staging.put(0, values, first, count));
  }

  /** Waits for earlier launches, and returns all elements. */
  public byte[] download() {
    byte[] values = new byte[javaLength()];
    download(values);
    return values;
  }

  /** Waits for earlier launches, and copies all elements into an array of the same length. */
  public void download(byte[] values) {
    read(values.length, (staging, first, count) -> staging.get(0, values, first, count));
  }

  @Override
  public DeviceBytes slice(long offset, long length) {
    return new DeviceBytes(sliceSpan(offset, length));
  }

  @Override
  boolean holds(ScalarType element) {
    return true;
  }
}
