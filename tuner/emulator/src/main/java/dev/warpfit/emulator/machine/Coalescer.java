package dev.warpfit.emulator.machine;

import static dev.warpfit.emulator.machine.Warp.LANES;

import java.util.Arrays;

/** Works out how the addresses of one request combine into sectors or bank accesses. */
final class Coalescer {
  private static final int SECTOR_SHIFT = 5;
  private static final int BANKS = 32;
  private static final int TABLE_BITS = 7;

  /** The distinct addresses of the last request measured. */
  int addresses;

  /** The distinct sectors of the last request measured. */
  int sectors;

  private final long[] keys = new long[1 << TABLE_BITS];
  private final long[] stamps = new long[1 << TABLE_BITS];
  private final int[] offsetsSeen = new int[1 << TABLE_BITS];
  private final int[] wordsInBank = new int[BANKS];
  private long stamp;

  /** Counts the addresses and sectors, given the bits in which the addresses differ. */
  void measure(long[] byLane, int mask, long varying) {
    addresses = 1;
    sectors = 1;
    if (varying != 0 && !(mask == -1 && measureAscending(byLane))) {
      measureAny(byLane, mask);
    }
  }

  private boolean measureAscending(long[] byLane) {
    long descents = 0;
    long newAddresses = 0;
    long newSectors = 0;
    for (int lane = 1; lane < LANES; lane++) {
      long before = byLane[lane - 1];
      long address = byLane[lane];
      descents |= address - before;
      newAddresses += (before - address) >>> 63;
      newSectors += ((before >>> SECTOR_SHIFT) - (address >>> SECTOR_SHIFT)) >>> 63;
    }
    addresses += (int) newAddresses;
    sectors += (int) newSectors;
    return descents >= 0;
  }

  private void measureAny(long[] byLane, int mask) {
    stamp++;
    addresses = 0;
    sectors = 0;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      long address = byLane[Integer.numberOfTrailingZeros(rest)];
      int slot = slot(address >>> SECTOR_SHIFT);
      int seen = offsetsSeen[slot];
      int offset = 1 << (int) (address & 31);
      sectors += seen == 0 ? 1 : 0;
      addresses += (seen & offset) == 0 ? 1 : 0;
      offsetsSeen[slot] = seen | offset;
    }
  }

  /** Returns the most distinct words that a shared-memory request needs from any one bank. */
  int wavefronts(long[] byLane, int mask, int bytes) {
    int shift = Math.max(2, Integer.numberOfTrailingZeros(bytes));
    int groupMask = (BANKS >> (shift - 2)) - 1;
    stamp++;
    Arrays.fill(wordsInBank, 0);
    int most = 0;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      int unit = (int) byLane[Integer.numberOfTrailingZeros(rest)] >>> shift;
      int slot = slot(unit);
      if (offsetsSeen[slot] == 0) {
        offsetsSeen[slot] = 1;
        most = Math.max(most, ++wordsInBank[unit & groupMask]);
      }
    }
    return most;
  }

  /** Finds or makes the entry of a key in a hash table that a new stamp empties. */
  private int slot(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> -TABLE_BITS);
    while (stamps[slot] == stamp) {
      if (keys[slot] == key) {
        return slot;
      }
      slot = (slot + 1) & (keys.length - 1);
    }
    stamps[slot] = stamp;
    keys[slot] = key;
    offsetsSeen[slot] = 0;
    return slot;
  }
}
