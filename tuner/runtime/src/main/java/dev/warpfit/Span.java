package dev.warpfit;

import dev.warpfit.device.Device;

/** The bytes behind a device array. Slices share their allocation's lease, and do not own it. */
record Span(Scope scope, Scope.Lease lease, boolean owner, String label, long address, long bytes) {
  static Span allocate(Scope scope, String label, long bytes) {
    Device device = scope.device();
    if (bytes == 0) {
      return new Span(scope, scope.lease(() -> {}), true, label, 0, 0);
    }
    long address = device.allocate(label, bytes);
    return new Span(scope, scope.lease(() -> device.free(address)), true, label, address, bytes);
  }

  Span slice(long offsetBytes, long sliceBytes) {
    return new Span(scope, lease, false, label, address + offsetBytes, sliceBytes);
  }

  /** Returns the device, having checked that these bytes still exist. */
  Device device() {
    Device device = scope.device();
    if (lease.hasEnded()) {
      throw new IllegalStateException(label + " is closed");
    }
    return device;
  }

  boolean overlaps(Span other) {
    return address < other.address + other.bytes && other.address < address + bytes;
  }
}
