package dev.warpfit.device;

/** How {@link dev.warpfit.Gpu#emulated} finds the emulator, on which it does not depend. */
public interface EmulatorProvider {
  Device open();
}
