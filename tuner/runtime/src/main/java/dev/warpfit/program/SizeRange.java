package dev.warpfit.program;

import dev.warpfit.BadInputException;

/** The values that one of a kernel's sizes may take. */
public record SizeRange(String name, long min, long max, long multipleOf, boolean powerOfTwo) {
  /** The largest size of any program. Programs compute in doubles, which are exact up to here. */
  public static final long LARGEST = (1L << 53) - 1;

  public SizeRange {
    if (multipleOf < 1) {
      throw new IllegalArgumentException(name + " cannot be a multiple of " + multipleOf);
    }
  }

  /** Returns the range of every size from 1 up. */
  public static SizeRange any(String name) {
    return new SizeRange(name, 1, LARGEST, 1, false);
  }

  public boolean contains(long size) {
    return size >= Math.max(min, 0)
        && size <= Math.min(max, LARGEST)
        && (multipleOf == 1 || size % multipleOf == 0)
        && (!powerOfTwo || Long.bitCount(size) == 1);
  }

  /**
   * Checks a size.
   *
   * @throws BadInputException if it lies outside this range
   */
  public void check(long size) {
    if (!contains(size)) {
      throw new BadInputException(
          name + "=" + size + " is out of range: " + name + " must be " + inWords());
    }
  }

  /** Returns the range as a phrase, such as {@code a power of two from 2 to 1024}. */
  public String inWords() {
    String multiple = "a multiple of " + multipleOf + " ";
    String kind =
        powerOfTwo
            ? "a power of two " + (multipleOf > 1 ? "and " + multiple : "")
            : multipleOf > 1 ? multiple : "";
    return kind + "from " + Math.max(min, 0) + " to " + (max >= LARGEST ? "2^53 - 1" : max);
  }
}
