package dev.warpfit.program;

/** The type of a scalar argument, or of an array's elements. */
public enum ScalarType {
  I8(1),
  U8(1),
  I16(2),
  U16(2),
  I32(4),
  U32(4),
  I64(8),
  U64(8),
  F16(2),
  BF16(2),
  F32(4),
  F64(8),
  /** A struct, seen as its bytes. */
  BYTES(1);

  private final int bytes;

  ScalarType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }
}
