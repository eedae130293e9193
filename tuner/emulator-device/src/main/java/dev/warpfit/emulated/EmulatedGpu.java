package dev.warpfit.emulated;

import dev.warpfit.Gpu;
import dev.warpfit.device.Device;
import dev.warpfit.device.EmulatorProvider;
import dev.warpfit.hardware.Catalogue;

/**
 * Opens a {@link Gpu} that runs kernels on the emulator. A launch has ended when its call returns,
 * and one that faults throws a {@link dev.warpfit.WarpfitException} whose cause is the {@link
 * dev.warpfit.emulator.KernelFault}.
 */
public final class EmulatedGpu {
  /** Serves {@link Gpu#emulated}. */
  public static final class Provider implements EmulatorProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {}

    @Override
    public Device open() {
      return new EmulatedDevice(EmulatorOptions.DEFAULT);
    }
  }

  private EmulatedGpu() {}

  /** Opens the emulator with {@link EmulatorOptions#DEFAULT}. */
  public static Gpu open() {
    return open(EmulatorOptions.DEFAULT);
  }

  /** Opens the emulator, choosing shapes as for a catalogued GPU or one that a file describes. */
  public static Gpu open(String gpuNameOrFile) {
    return open(EmulatorOptions.DEFAULT.withGpu(Catalogue.find(gpuNameOrFile)));
  }

  public static Gpu open(EmulatorOptions options) {
    return Gpu.over(new EmulatedDevice(options));
  }
}
