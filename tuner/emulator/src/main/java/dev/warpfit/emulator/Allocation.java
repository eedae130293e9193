package dev.warpfit.emulator;

import dev.warpfit.emulator.memory.Region;

/** An array in emulated global memory. */
public final class Allocation {
  private final Region region;

  Allocation(Region region) {
    this.region = region;
  }

  Region region() {
    return region;
  }

  /** Returns the name that faults call it by. */
  public String name() {
    return region.name();
  }

  /** Returns its first byte's address: 256-byte aligned, and far from every other array. */
  public long address() {
    return region.address();
  }

  /** Returns its length. */
  public long bytes() {
    return region.bytes();
  }

  /** Returns whether a kernel or the host has written to it since the last {@link Memory#reset}. */
  public boolean wasWritten() {
    return region.wasWritten();
  }

  @Override
  public String toString() {
    return name() + " (" + bytes() + " bytes)";
  }
}
