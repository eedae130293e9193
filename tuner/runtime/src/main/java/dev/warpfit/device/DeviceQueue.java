package dev.warpfit.device;

import java.util.Optional;

/** Launches that run one after another: a CUDA stream. */
public interface DeviceQueue extends AutoCloseable {
  /** Queues a launch of a function that this queue's device loaded. */
  void launch(KernelLaunch launch);

  /**
   * Queues a launch between two marks of the device's clock, without waiting for it. The launch is
   * made either way; the result is empty if it cannot be timed.
   */
  Optional<Stopwatch> launchTimed(KernelLaunch launch);

  void synchronize();

  @Override
  void close();
}
