package dev.warpfit.emulator.memory;

import dev.warpfit.emulator.Contents;
import dev.warpfit.emulator.KernelFault;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The global address space. Each array sits in the middle of a slot of its own, so an address names
 * its array even when it is far out of bounds.
 */
public final class Heap {
  /** Addresses below 2 to this power belong to no array; the other memory spaces live there. */
  public static final int SLOT_SHIFT = 38;

  private static final long MAX_ARRAY_BYTES = 1L << (SLOT_SHIFT - 1);

  /** Freed slots rest until there are this many, so that a stale pointer faults. */
  private static final int QUARANTINE_SLOTS = 1024;

  private final long limitBytes;
  private final Queue<Integer> freedSlots = new ArrayDeque<>();
  private volatile @Nullable Region[] regions = new Region[16];
  private int slots = 1;
  private long pages;

  public Heap(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  public synchronized Region allocate(String name, long bytes, Contents contents) {
    if (bytes < 0) {
      throw new IllegalArgumentException(name + " cannot have " + bytes + " bytes");
    }
    if (bytes >= MAX_ARRAY_BYTES) {
      throw new KernelFault(
          KernelFault.Kind.MEMORY_LIMIT,
          name + " has " + bytes + " bytes; an emulated array must be under 128 GiB");
    }
    int slot = freedSlots.size() > QUARANTINE_SLOTS ? freedSlots.remove() : slots++;
    @Nullable Region[] table = slot < regions.length ? regions : Arrays.copyOf(regions, 2 * slot);
    Region region =
        new Region(this, name, ((long) slot << SLOT_SHIFT) + MAX_ARRAY_BYTES, bytes, contents);
    table[slot] = region;
    regions = table;
    return region;
  }

  public synchronized void free(Region region) {
    if (near(region.address()) == region) {
      int slot = (int) (region.address() >>> SLOT_SHIFT);
      region.drop(true);
      region.drop(false);
      @Nullable Region[] table = regions;
      table[slot] = null;
      freedSlots.add(slot);
    }
  }

  public synchronized void reset() {
    dropAll(true);
  }

  public synchronized long residentBytes() {
    return pages * Region.PAGE_BYTES;
  }

  /** Returns the array that an address is in or near. */
  public @Nullable Region near(long address) {
    @Nullable Region[] table = regions;
    long slot = address >>> SLOT_SHIFT;
    return slot < table.length ? table[(int) slot] : null;
  }

  /** Says where an address is, for a message. */
  public String describe(long address) {
    Region region = near(address);
    return region == null
        ? "address 0x" + Long.toHexString(address) + ", which is in no array"
        : "byte "
            + (address - region.address())
            + " of "
            + region.name()
            + " ("
            + region.bytes()
            + " bytes)";
  }

  /** Moves the rest of a buffer to memory, or fills it from there. */
  public void copy(long address, ByteBuffer buffer, boolean write) {
    if (!buffer.hasRemaining()) {
      return;
    }
    Region region = near(address);
    if (region == null || !region.holds(address, address + buffer.remaining())) {
      throw new KernelFault(
          KernelFault.Kind.OUT_OF_BOUNDS,
          "out-of-bounds copy of " + buffer.remaining() + " bytes at " + describe(address));
    }
    for (long at = address; buffer.hasRemaining(); ) {
      int start = (int) at & Region.PAGE_MASK;
      int length = Math.min(buffer.remaining(), Region.PAGE_BYTES - start);
      if (write) {
        buffer.get(region.page(at, true), start, length);
      } else {
        buffer.put(region.page(at, false), start, length);
      }
      at += length;
    }
  }

  void reservePage(String array) {
    if (isFull()) {
      dropAll(false);
    }
    if (isFull()) {
      throw new KernelFault(
          KernelFault.Kind.MEMORY_LIMIT,
          "emulated memory is past its limit of " + limitBytes + " bytes at an access to " + array);
    }
  }

  void addPages(int count) {
    pages += count;
  }

  private boolean isFull() {
    return (pages + 1) * Region.PAGE_BYTES > limitBytes;
  }

  private void dropAll(boolean written) {
    for (Region region : regions) {
      if (region != null) {
        region.drop(written);
      }
    }
  }
}
