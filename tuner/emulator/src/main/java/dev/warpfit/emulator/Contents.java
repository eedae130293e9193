package dev.warpfit.emulator;

/** What an array holds before anything writes to it. */
@FunctionalInterface
public interface Contents {
  /** All bytes zero. */
  Contents ZEROS = (byteOffset, page) -> {};

  /**
   * Fills one page. A page may be asked for again, and must then get the same bytes.
   *
   * @param byteOffset where the page starts in the array, a multiple of {@link Memory#PAGE_BYTES}
   * @param page {@link Memory#PAGE_BYTES} zeros; the last page may reach past the array's end
   */
  void fill(long byteOffset, byte[] page);

  /** Returns contents that start with a copy of these bytes and go on with zeros. */
  static Contents of(byte[] bytes) {
    byte[] copy = bytes.clone();
    return (byteOffset, page) -> {
      if (byteOffset < copy.length) {
        int from = (int) byteOffset;
        System.arraycopy(copy, from, page, 0, Math.min(page.length, copy.length - from));
      }
    };
  }
}
