package dev.warpfit.program;

import dev.warpfit.Choice;
import org.jspecify.annotations.Nullable;

/**
 * The latest choices by their sizes, in a fixed number of slots. Sizes hash to a set of four slots,
 * and a new entry pushes out the oldest of its set.
 *
 * <p>Nothing is locked. An entry is immutable, so a thread that sees one sees all of it, and a race
 * can only lose an entry, which is then computed again.
 */
final class ChoiceCache {
  private static final int WAYS = 4;
  private static final int SET_BITS = 10;
  private static final long MIX = 0x9e3779b97f4a7c15L;

  static final int CAPACITY = WAYS << SET_BITS;

  /** The first three sizes lie in the entry itself, as most kernels have no more. */
  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared or handed out.
  private record Entry(long first, long second, long third, long[] sizes, Choice choice) {}

  private final @Nullable Entry[] slots = new Entry[CAPACITY];

  /** Looks up at most three sizes, with zeros for those that the kernel lacks. */
  @Nullable Choice get(long first, long second, long third) {
    int set = setOf(hash(first, second, third));
    for (int way = 0; way < WAYS; way++) {
      Entry entry = slots[set + way];
      if (entry != null && entry.first == first && entry.second == second && entry.third == third) {
        return entry.choice;
      }
    }
    return null;
  }

  /** Looks up as many sizes as the kernel has. */
  @Nullable Choice get(long[] sizes) {
    return sizes.length <= 3 ? get(at(sizes, 0), at(sizes, 1), at(sizes, 2)) : getMany(sizes);
  }

  private @Nullable Choice getMany(long[] sizes) {
    int set = setOf(hash(sizes));
    for (int way = 0; way < WAYS; way++) {
      Entry entry = slots[set + way];
      if (entry != null && isSame(entry.sizes, sizes)) {
        return entry.choice;
      }
    }
    return null;
  }

  /** Keeps the array, which nothing may change afterwards. */
  void put(long[] sizes, Choice choice) {
    int set = setOf(hash(sizes));
    System.arraycopy(slots, set, slots, set + 1, WAYS - 1);
    slots[set] = new Entry(at(sizes, 0), at(sizes, 1), at(sizes, 2), sizes, choice);
  }

  /** On a handful of numbers this is several times as fast as {@code Arrays.equals}. */
  private static boolean isSame(long[] one, long[] other) {
    long difference = 0;
    for (int i = 0; i < one.length; i++) {
      difference |= one[i] ^ other[i];
    }
    return difference == 0;
  }

  private static long hash(long[] sizes) {
    long hash = hash(at(sizes, 0), at(sizes, 1), at(sizes, 2));
    for (int i = 3; i < sizes.length; i++) {
      hash = (hash + sizes[i]) * MIX;
    }
    return hash;
  }

  private static long hash(long first, long second, long third) {
    return first * MIX + second * 0xc2b2ae3d27d4eb4fL + third * 0x165667b19e3779f9L;
  }

  private static int setOf(long hash) {
    return (int) (hash >>> (Long.SIZE - SET_BITS)) * WAYS;
  }

  private static long at(long[] sizes, int index) {
    return index < sizes.length ? sizes[index] : 0;
  }
}
