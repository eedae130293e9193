package dev.warpfit.device;

import java.util.OptionalDouble;

/** The time that one queued launch takes on the device. */
public interface Stopwatch extends AutoCloseable {
  /** Returns the milliseconds if the launch has ended. Never waits. */
  OptionalDouble poll();

  /** Waits for the launch to end, and returns the milliseconds. */
  double await();

  @Override
  void close();
}
