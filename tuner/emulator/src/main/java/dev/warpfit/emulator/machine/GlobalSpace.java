package dev.warpfit.emulator.machine;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.AccessKind;
import dev.warpfit.emulator.AccessObserver;
import dev.warpfit.emulator.memory.Heap;
import dev.warpfit.emulator.memory.Region;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Global memory, or constant memory, which lies in it and is only counted differently. */
final class GlobalSpace extends Space {
  private final Heap heap;
  private final boolean constant;
  private final boolean counting;
  private final @Nullable AccessObserver observer;

  GlobalSpace(Grid grid, boolean constant) {
    super(Region.PAGE_MASK);
    heap = grid.heap;
    this.constant = constant;
    counting = grid.options.counting();
    observer = constant ? null : grid.options.observer().orElse(null);
  }

  @Override
  public byte @Nullable [] admit(Warp warp, Request request, int mask) {
    long[] addresses = warp.addresses;
    long first = addresses[Integer.numberOfTrailingZeros(mask)];
    long varying = 0;
    if (mask == -1) {
      for (int lane = 0; lane < LANES; lane++) {
        varying |= addresses[lane] ^ first;
      }
    } else {
      for (int rest = mask; rest != 0; rest &= rest - 1) {
        varying |= addresses[Integer.numberOfTrailingZeros(rest)] ^ first;
      }
    }
    Region region = heap.near(first);
    if (region == null
        || ((first | varying) & (request.bytes() - 1)) != 0
        || !region.holds(first & ~varying, (first | varying) + request.bytes())) {
      checkEach(addresses, request, mask);
    }
    if (request.counted()) {
      record(warp, request, mask, varying);
    }
    return region != null && varying >>> Region.PAGE_SHIFT == 0
        ? region.page(first, request.writes())
        : null;
  }

  private void checkEach(long[] addresses, Request request, int mask) {
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      long address = addresses[lane];
      Region region = heap.near(address);
      require(
          region != null && region.holds(address, address + request.bytes()),
          request,
          lane,
          address);
    }
  }

  private void record(Warp warp, Request request, int mask, long varying) {
    ThreadBlock block = warp.block;
    if (counting) {
      Coalescer coalescer = block.coalescer;
      coalescer.measure(warp.addresses, mask, varying);
      if (constant) {
        block.tally.constantAccesses += coalescer.addresses;
      } else {
        block.tally.countGlobal(request.kind(), coalescer.sectors);
        if (request.kind() != AccessKind.ATOMIC) {
          block.tally.usedSectorBytes += (long) coalescer.addresses * request.bytes();
        }
      }
    }
    if (observer != null) {
      observer.access(
          request.site(),
          block.position(),
          warp.index(),
          request.kind(),
          request.bytes(),
          mask,
          warp.addresses);
    }
  }

  @Override
  public byte[] array(int lane, long address, boolean write) {
    return Objects.requireNonNull(heap.near(address)).page(address, write);
  }

  @Override
  String describe(long address) {
    return heap.describe(address);
  }
}
