package dev.warpfit.device;

import dev.warpfit.program.Resources;
import java.util.Optional;

/** A kernel that a device has loaded, with the module that holds it. */
public interface DeviceFunction extends AutoCloseable {
  /** Returns what the loaded code really uses, if the device can tell. */
  Optional<Resources> resources();

  /** Finds a {@code __constant__} or {@code __device__} variable of the module. */
  Optional<Region> symbol(String name);

  @Override
  void close();
}
