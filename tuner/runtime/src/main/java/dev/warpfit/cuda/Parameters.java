package dev.warpfit.cuda;

import java.nio.ByteBuffer;
import java.util.List;
import jcuda.Pointer;

/**
 * A launch's parameters, outside the Java heap. JCuda pins an array for the whole call, and a
 * launch may wait for room in the GPU's queue, which would hold up garbage collection in every
 * thread.
 */
final class Parameters {
  private static final int ALIGNMENT = 16;
  private static final int USUAL_BYTES = 4096;
  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(USUAL_BYTES));

  private Parameters() {}

  /** Returns the array of pointers that the driver takes, valid until this thread's next call. */
  static Pointer stage(List<byte[]> values) {
    int bytes = 0;
    for (byte[] value : values) {
      bytes += padded(value);
    }
    if (BUFFER.get().capacity() < bytes) {
      BUFFER.set(ByteBuffer.allocateDirect(bytes));
    }
    ByteBuffer buffer = BUFFER.get();
    Pointer[] pointers = new Pointer[values.size()];
    int offset = 0;
    for (int i = 0; i < pointers.length; i++) {
      byte[] value = values.get(i);
      pointers[i] = Pointer.to(buffer.put(offset, value).slice(offset, value.length));
      offset += padded(value);
    }
    return Pointer.to(pointers);
  }

  private static int padded(byte[] value) {
    return (value.length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  }
}
