package dev.warpfit.emulator.memory;

import dev.warpfit.emulator.Contents;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The pages of one array, in a two-level table. Finding a page that is there takes no lock. */
public final class Region {
  public static final int PAGE_SHIFT = 12;
  public static final int PAGE_BYTES = 1 << PAGE_SHIFT;
  public static final int PAGE_MASK = PAGE_BYTES - 1;
  private static final int TABLE_SHIFT = 9;
  private static final int TABLE_PAGES = 1 << TABLE_SHIFT;

  private final Heap heap;
  private final String name;
  private final long address;
  private final long bytes;
  private final Contents contents;
  private final byte[] @Nullable [][] readable;
  private final byte[] @Nullable [][] writable;
  private int residentPages;
  private int writtenPages;

  Region(Heap heap, String name, long address, long bytes, Contents contents) {
    this.heap = heap;
    this.name = name;
    this.address = address;
    this.bytes = bytes;
    this.contents = contents;
    int tables = (int) (bytes >>> (PAGE_SHIFT + TABLE_SHIFT)) + 1;
    readable = new byte[tables][][];
    writable = new byte[tables][][];
  }

  public String name() {
    return name;
  }

  public long address() {
    return address;
  }

  public long bytes() {
    return bytes;
  }

  public boolean wasWritten() {
    return writtenPages > 0;
  }

  /**
   * Returns whether the addresses from {@code first} up to, not including, {@code end} are here.
   */
  public boolean holds(long first, long end) {
    return first >= address && end <= address + bytes && first <= end;
  }

  /** Returns the page around an address that this array holds. */
  public byte[] page(long at, boolean write) {
    int page = (int) ((at - address) >>> PAGE_SHIFT);
    byte[][] table = (write ? writable : readable)[page >>> TABLE_SHIFT];
    if (table != null) {
      byte[] data = table[page & (TABLE_PAGES - 1)];
      if (data != null) {
        return data;
      }
    }
    return fetch(page, write);
  }

  private byte[] fetch(int page, boolean write) {
    int index = page & (TABLE_PAGES - 1);
    synchronized (heap) {
      byte[] data = table(readable, page)[index];
      if (data == null) {
        heap.reservePage(name);
        data = new byte[PAGE_BYTES];
        contents.fill((long) page << PAGE_SHIFT, data);
        VarHandle.releaseFence();
        table(readable, page)[index] = data;
        residentPages++;
        heap.addPages(1);
      }
      if (write && table(writable, page)[index] == null) {
        table(writable, page)[index] = data;
        writtenPages++;
      }
      return data;
    }
  }

  private byte[][] table(byte[] @Nullable [][] tables, int page) {
    byte[][] table = tables[page >>> TABLE_SHIFT];
    if (table == null) {
      table = new byte[(int) Math.min(TABLE_PAGES, (bytes >>> PAGE_SHIFT) + 1)][];
      tables[page >>> TABLE_SHIFT] = table;
    }
    return table;
  }

  /** Forgets either the pages that were written or those that were only read. */
  void drop(boolean written) {
    int count = written ? writtenPages : residentPages - writtenPages;
    int left = count;
    for (int t = 0; left > 0; t++) {
      byte[][] all = readable[t];
      byte[][] dirty = writable[t];
      if (all == null || (written && dirty == null)) {
        continue;
      }
      for (int i = 0; i < all.length; i++) {
        if (all[i] != null && written == (dirty != null && dirty[i] != null)) {
          all[i] = null;
          left--;
        }
      }
      if (written) {
        writable[t] = null;
      }
    }
    residentPages -= count;
    writtenPages = written ? 0 : writtenPages;
    heap.addPages(-count);
  }
}
