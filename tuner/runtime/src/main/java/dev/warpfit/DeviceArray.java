package dev.warpfit;

import dev.warpfit.program.ScalarType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * An array in a GPU's memory, made by {@link Gpu}. Transfers, copies and fills are ordered with the
 * launches on all streams of that {@code Gpu}: a download sees every earlier launch.
 */
public abstract sealed class DeviceArray implements AutoCloseable
    permits DeviceBytes, DeviceShorts, DeviceInts, DeviceLongs, DeviceFloats, DeviceDoubles {
  private static final int STAGING_BYTES = 1 << 22;
  private static final int LONGEST_JAVA_ARRAY = Integer.MAX_VALUE - 8;

  private final Span span;
  private final int elementBytes;

  /** Moves some elements between a Java array and the start of a staging buffer. */
  interface Piece {
    void move(ByteBuffer staging, int firstElement, int count);
  }

  DeviceArray(Span span, int elementBytes) {
    this.span = span;
    this.elementBytes = elementBytes;
  }

  /** Returns the number of elements. */
  public final long length() {
    return span.bytes() / elementBytes;
  }

  public final long bytes() {
    return span.bytes();
  }

  /** Returns the device address of the first element, as a pointer inside a struct needs. */
  public final long address() {
    return span.address();
  }

  /** Returns a view of some elements. It lives as long as this array; closing it does nothing. */
  public abstract DeviceArray slice(long offset, long length);

  /** Sets every element to zero. */
  public final void zero() {
    if (bytes() > 0) {
      span.device().zero(address(), bytes());
    }
  }

  /** Overwrites this array with another of the same type and length, which it does not overlap. */
  public final void copyFrom(DeviceArray source) {
    if (source.getClass() != getClass() || source.bytes() != bytes()) {
      throw new BadInputException(
          "cannot copy " + source + " to " + this + ": their types or lengths differ");
    }
    if (!source.span.device().equals(span.device())) {
      throw new BadInputException("cannot copy " + source + " to an array of another Gpu");
    }
    if (span.overlaps(source.span)) {
      throw new BadInputException("cannot copy " + source + " to " + this + ": they overlap");
    }
    if (bytes() > 0) {
      span.device().copy(address(), source.address(), bytes());
    }
  }

  /** Frees the memory once the launches already queued have ended. Closing twice is harmless. */
  @Override
  public final void close() {
    if (span.owner()) {
      span.lease().end();
    }
  }

  /** Returns the type, the length and a serial number, as in {@code float[1024]#3}. */
  @Override
  public final String toString() {
    return span.owner() ? span.label() : length() + " elements of " + span.label();
  }

  /** Tells whether a pointer to such elements may point at this array. */
  abstract boolean holds(ScalarType element);

  final Span span() {
    return span;
  }

  final Span sliceSpan(long offset, long length) {
    Objects.checkFromIndexSize(offset, length, length());
    return span.slice(offset * elementBytes, length * elementBytes);
  }

  final int javaLength() {
    if (length() > LONGEST_JAVA_ARRAY) {
      throw new BadInputException(this + " is too long for a Java array; download it in slices");
    }
    return (int) length();
  }

  final void write(int hostLength, Piece fill) {
    inPieces(
        hostLength,
        (staging, first, count) -> {
          fill.move(staging, first, count);
          span.device().write(address() + (long) first * elementBytes, staging);
        });
  }

  final void read(int hostLength, Piece drain) {
    inPieces(
        hostLength,
        (staging, first, count) -> {
          span.device().read(address() + (long) first * elementBytes, staging);
          drain.move(staging, first, count);
        });
  }

  private void inPieces(int hostLength, Piece piece) {
    if (hostLength != length()) {
      throw new BadInputException(
          "a Java array of " + hostLength + " elements does not match " + this + "; use a slice");
    }
    ByteBuffer staging =
        ByteBuffer.allocate((int) Math.min(bytes(), STAGING_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    int first = 0;
    while (first < hostLength) {
      int count = Math.min(hostLength - first, STAGING_BYTES / elementBytes);
      piece.move(staging.clear().limit(count * elementBytes), first, count);
      first += count;
    }
  }
}
