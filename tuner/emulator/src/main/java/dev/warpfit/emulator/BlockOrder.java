package dev.warpfit.emulator;

/** The order in which blocks start. A correct kernel gives the same result in any. */
public record BlockOrder(Kind kind, long seed) {
  /** x fastest, then y, then z. */
  public static final BlockOrder FORWARD = new BlockOrder(Kind.FORWARD, 0);

  /** The last block first. */
  public static final BlockOrder REVERSE = new BlockOrder(Kind.REVERSE, 0);

  /** The kinds of order. */
  public enum Kind {
    FORWARD,
    REVERSE,
    SHUFFLED
  }

  /** Returns a scrambled order that depends only on the seed and the number of blocks. */
  public static BlockOrder shuffled(long seed) {
    return new BlockOrder(Kind.SHUFFLED, seed);
  }

  /** Returns which of {@code count} blocks runs at a position. */
  public long blockAt(long position, long count) {
    return switch (kind) {
      case FORWARD -> position;
      case REVERSE -> count - 1 - position;
      case SHUFFLED -> scramble(position, count);
    };
  }

  /** Each round permutes the next power of two; walking its cycle comes back below the count. */
  private long scramble(long position, long count) {
    int bits = 64 - Long.numberOfLeadingZeros(count);
    long mask = -1L >>> -bits;
    long index = position;
    do {
      long key = seed;
      for (int round = 0; round < 3; round++) {
        key = (key ^ (key >>> 29)) * 0x9E3779B97F4A7C15L + 0x632BE59BD9B4E019L;
        index = (index * (key >>> 7 | 1) + (key >>> 40)) & mask;
        index ^= index >>> ((bits + 1) / 2);
      }
    } while (index >= count);
    return index;
  }
}
