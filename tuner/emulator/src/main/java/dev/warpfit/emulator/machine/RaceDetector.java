package dev.warpfit.emulator.machine;

import dev.warpfit.emulator.KernelFault;
import dev.warpfit.emulator.memory.Bytes;

/**
 * Finds reads of unwritten shared memory, and accesses of two warps that no barrier separates.
 *
 * <p>Each barrier starts an epoch. A cell remembers the warps that read, wrote and atomically
 * accessed it in its last epoch. A write that leaves a written value as it was races with nothing.
 * Cells are words until a narrower access splits them into bytes.
 */
final class RaceDetector {
  private static final int EPOCH = 0;
  private static final int READERS = 1;
  private static final int WRITERS = 2;
  private static final int ORDERED_READERS = 3;
  private static final int ORDERED_WRITERS = 4;
  private static final int WRITTEN_IN_BLOCK = 5;
  private static final int VALUE = 6;
  private static final int FIELDS = 7;

  private final SharedSpace space;
  private final byte[] bytes;
  private final boolean mustWrite;
  private int cellShift = 2;
  private int[] cells;
  private int epoch;
  private int block;

  RaceDetector(SharedSpace space, byte[] bytes, boolean mustWrite) {
    this.mustWrite = mustWrite;
    this.space = space;
    this.bytes = bytes;
    cells = new int[((bytes.length + 3) >> 2) * FIELDS];
  }

  void startBlock() {
    block++;
    epoch++;
  }

  void synchronize() {
    epoch++;
  }

  void read(Warp warp, Request request, int mask) {
    fit(request.bytes());
    int self = 1 << warp.index();
    boolean plain = request.order() == Request.Order.PLAIN;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      int start = (int) warp.addresses.of(lane) & Layout.OFFSET_MASK;
      for (int offset = start; offset < start + request.bytes(); offset += 1 << cellShift) {
        int cell = cell(offset);
        int writers = (cells[cell + WRITERS] & self) == 0 ? cells[cell + WRITERS] : 0;
        int rivals = (plain ? writers | cells[cell + ORDERED_WRITERS] : writers) & ~self;
        boolean unwritten = mustWrite && cells[cell + WRITTEN_IN_BLOCK] != block;
        if ((unwritten || rivals != 0) && request.matters().test(offset - start)) {
          requireNone(rivals, warp, lane, "writes");
          throw new LaneFault(
              KernelFault.Kind.UNWRITTEN_SHARED,
              lane,
              "read of unwritten shared memory at "
                  + space.describe(warp.addresses.of(lane) + offset - start));
        }

        cells[cell + (plain ? READERS : ORDERED_READERS)] |= self;
      }
    }
  }

  void written(Warp warp, Request request, int mask) {
    fit(request.bytes());
    int self = 1 << warp.index();
    int role =
        switch (request.order()) {
          case PLAIN -> WRITERS;
          case ATOMIC -> ORDERED_WRITERS;
          case SWAP -> ORDERED_READERS;
        };
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      int start = (int) warp.addresses.of(lane) & Layout.OFFSET_MASK;
      for (int offset = start; offset < start + request.bytes(); offset += 1 << cellShift) {
        int cell = cell(offset);
        int value = (int) Bytes.get(bytes, offset, 1 << cellShift);
        if (cells[cell + WRITTEN_IN_BLOCK] == block && cells[cell + VALUE] == value) {
          cells[cell + role] |= cells[cell + role] == 0 ? 0 : self;
          continue;
        }
        requireNone(cells[cell + WRITERS], warp, lane, "writes");
        if (role != ORDERED_READERS) {
          requireNone(cells[cell + READERS], warp, lane, "reads");
        }
        if (role == WRITERS) {
          requireNone(
              cells[cell + ORDERED_READERS] | cells[cell + ORDERED_WRITERS], warp, lane, "updates");
        }
        cells[cell + role] |= self;
        cells[cell + WRITTEN_IN_BLOCK] = block;
        cells[cell + VALUE] = value;
      }
    }
  }

  private int cell(int offset) {
    int cell = (offset >> cellShift) * FIELDS;
    if (cells[cell + EPOCH] != epoch) {
      cells[cell + EPOCH] = epoch;
      cells[cell + READERS] = 0;
      cells[cell + WRITERS] = 0;
      cells[cell + ORDERED_READERS] = 0;
      cells[cell + ORDERED_WRITERS] = 0;
    }
    return cell;
  }

  private void requireNone(int warps, Warp warp, int lane, String verb) {
    int others = warps & ~(1 << warp.index());
    if (others != 0) {
      throw new LaneFault(
          KernelFault.Kind.SHARED_RACE,
          lane,
          "race on "
              + space.describe(warp.addresses.of(lane))
              + ", which warp "
              + Integer.numberOfTrailingZeros(others)
              + " "
              + verb
              + " with no barrier between");
    }
  }

  private void fit(int accessBytes) {
    if (accessBytes < 1 << cellShift) {
      int[] words = cells;
      cells = new int[4 * words.length];
      for (int offset = 0; offset < bytes.length; offset++) {
        int word = (offset >> 2) * FIELDS;
        System.arraycopy(words, word, cells, offset * FIELDS, FIELDS);
        cells[offset * FIELDS + VALUE] = (words[word + VALUE] >>> (8 * (offset & 3))) & 0xFF;
      }
      cellShift = 0;
    }
  }
}
