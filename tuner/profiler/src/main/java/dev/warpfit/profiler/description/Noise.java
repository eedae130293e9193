package dev.warpfit.profiler.description;

import dev.warpfit.emulator.Contents;
import dev.warpfit.program.ScalarType;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Seeded random data that can be produced at any offset, in any order. */
final class Noise {
  private static final int RUN_BYTES = 1024;
  private static final int POOL_BYTES = 1 << 18;
  private static final int SMALL_INTEGER_BITS = 3;
  private static final Map<Kind, byte[]> POOLS = new ConcurrentHashMap<>();

  private record Kind(ScalarType type, int integerBits) {}

  private Noise() {}

  static long seed(String name) {
    return bits(0, name.hashCode());
  }

  /** Returns number {@code index} of a SplitMix64 stream (Steele, Lea and Flood, 2014). */
  static long bits(long seed, long index) {
    long z = seed + (index + 1) * 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /**
   * Returns floats in [0.5, 1.5), or integers in [0, 8). Each run of the array is copied from a
   * random place in a pool, which costs no more than the copy.
   */
  static Contents contents(CudaType type, long seed) {
    int integerBits = type.text().matches(".*\\bbool\\b.*") ? 1 : SMALL_INTEGER_BITS;
    byte[] pool = POOLS.computeIfAbsent(new Kind(type.scalar(), integerBits), Noise::pool);
    int width = Encoding.bytes(type.scalar());
    return (byteOffset, page) -> {
      for (int at = 0; at < page.length; ) {
        long position = byteOffset + at;
        int start = (int) bits(seed, position / RUN_BYTES) & (POOL_BYTES - width);
        int within = (int) (position % RUN_BYTES);
        int count = Math.min(RUN_BYTES - within, page.length - at);
        System.arraycopy(pool, start + within, page, at, count);
        at += count;
      }
    };
  }

  private static byte[] pool(Kind kind) {
    ScalarType type = kind.type();
    // No more bits than the type holds, so that nothing rounds up to 1.5.
    int precision =
        switch (type) {
          case BF16 -> 7;
          case F16 -> 10;
          case F32 -> 23;
          case F64 -> 52;
          default -> kind.integerBits();
        };
    byte[] pool = new byte[POOL_BYTES + RUN_BYTES];
    Fill.byIndex(
            type,
            i -> {
              long value = bits(0, i) >>> (64 - precision);
              return Encoding.isReal(type)
                  ? Encoding.ofReal(type, 0.5 + Math.scalb((double) value, -precision))
                  : value;
            })
        .fill(0, pool);
    return pool;
  }
}
