package dev.warpfit.device;

import dev.warpfit.hardware.GpuSpec;
import java.nio.ByteBuffer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;

/**
 * Memory, code and queues of one GPU. Any thread may call any method. Failures are {@link
 * dev.warpfit.WarpfitException}s.
 *
 * <p>The memory operations take effect after all earlier launches on this device's own queues, and
 * before all later ones.
 */
public interface Device extends AutoCloseable {
  GpuSpec spec();

  /** Returns the address of {@code bytes} new bytes, all zero. The label appears in messages. */
  long allocate(String label, long bytes);

  /** Frees an allocation once the queued launches have ended. */
  void free(long address);

  /** Copies the buffer's remaining bytes to the device. Its position does not move. */
  void write(long address, ByteBuffer source);

  /** Fills the buffer's remaining bytes from the device. Its position does not move. */
  void read(long address, ByteBuffer target);

  /** Copies between two ranges that do not overlap. */
  void copy(long targetAddress, long sourceAddress, long bytes);

  void zero(long address, long bytes);

  DeviceFunction load(KernelCode code);

  DeviceQueue defaultQueue();

  DeviceQueue newQueue();

  /** Returns a queue over the caller's stream; closing it leaves the stream alone. */
  DeviceQueue borrow(CUstream stream);

  /**
   * Returns the memory from the caller's pointer to the end of its allocation, which is {@link
   * Long#MAX_VALUE} bytes away if the device cannot tell.
   */
  Region locate(CUdeviceptr pointer);

  /** Waits for all queues. */
  void synchronize();

  /** Waits for all queues and lets go of the GPU. What was made on it must be closed first. */
  @Override
  void close();
}
