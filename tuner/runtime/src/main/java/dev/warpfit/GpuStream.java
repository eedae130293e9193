package dev.warpfit;

import dev.warpfit.device.DeviceQueue;

/** A CUDA stream: launches that run in order. {@link Kernel#on} directs a kernel to it. */
public final class GpuStream implements AutoCloseable {
  private final Scope scope;
  private final DeviceQueue queue;
  private final Scope.Lease lease;

  GpuStream(Scope scope, DeviceQueue queue) {
    this.scope = scope;
    this.queue = queue;
    this.lease = scope.lease(queue::close);
  }

  /** Waits for this stream's launches, and reports one that failed while it ran. */
  public void synchronize() {
    queue().synchronize();
  }

  /** Releases the stream. Launches already queued still run. */
  @Override
  public void close() {
    lease.end();
  }

  Scope scope() {
    return scope;
  }

  DeviceQueue queue() {
    if (lease.hasEnded()) {
      throw new IllegalStateException("the stream, or its GPU, is closed");
    }
    return queue;
  }
}
