package dev.warpfit.cuda;

import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;

/** Converts between JCuda's device pointers and plain addresses. */
final class Addresses {
  /** JCuda shows a pointer's parts to subclasses only. */
  private static final class Opened extends Pointer {
    Opened(Pointer pointer) {
      super(pointer);
    }

    long address() {
      return getNativePointer() + getByteOffset();
    }
  }

  private Addresses() {}

  static long of(CUdeviceptr pointer) {
    return new Opened(pointer).address();
  }

  static CUdeviceptr pointer(long address) {
    return new CUdeviceptr().withByteOffset(address);
  }
}
