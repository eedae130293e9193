package dev.warpfit.emulator;

import dev.warpfit.emulator.memory.Heap;
import dev.warpfit.emulator.memory.Region;
import java.nio.ByteBuffer;

/**
 * Emulated global memory. Pages are filled when first touched, so an array costs only what is used
 * of it. The same sequence of allocations gives the same addresses.
 *
 * <p>Any thread may allocate, free, read and write, but not {@link #reset} while a kernel runs.
 */
public final class Memory {
  /** The size of the pages that {@link Contents} fills. */
  public static final int PAGE_BYTES = Region.PAGE_BYTES;

  private final Heap heap;

  /** Creates a memory that may hold pages up to half of the JVM's largest heap. */
  public Memory() {
    this(Runtime.getRuntime().maxMemory() / 2);
  }

  /**
   * Creates a memory that holds at most this many bytes of pages. Pages that were only read are
   * dropped to make room; past that, an access faults with {@link KernelFault.Kind#MEMORY_LIMIT}.
   */
  public Memory(long limitBytes) {
    heap = new Heap(limitBytes);
  }

  Heap heap() {
    return heap;
  }

  /** Allocates an array of up to 128 GiB. */
  public Allocation allocate(String name, long bytes, Contents contents) {
    return new Allocation(heap.allocate(name, bytes, contents));
  }

  /** Frees an array, so that an access to it faults. Freeing it again does nothing. */
  public void free(Allocation allocation) {
    heap.free(allocation.region());
  }

  /** Returns every written page to its array's {@link Contents}. */
  public void reset() {
    heap.reset();
  }

  /** Returns the bytes of pages now held. */
  public long residentBytes() {
    return heap.residentBytes();
  }

  /** Fills {@code target} from memory. The range must lie within one array. */
  public void read(long address, byte[] target) {
    read(address, ByteBuffer.wrap(target));
  }

  /** Fills what remains of {@code target} from memory, and advances its position. */
  public void read(long address, ByteBuffer target) {
    heap.copy(address, target, false);
  }

  /** Copies {@code source} to memory. The range must lie within one array. */
  public void write(long address, byte[] source) {
    write(address, ByteBuffer.wrap(source));
  }

  /** Copies what remains of {@code source} to memory, and advances its position. */
  public void write(long address, ByteBuffer source) {
    heap.copy(address, source, true);
  }
}
