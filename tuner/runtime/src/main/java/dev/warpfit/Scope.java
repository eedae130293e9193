package dev.warpfit;

import dev.warpfit.device.Device;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** An open device and all that was made on it, so that closing the one releases the others. */
final class Scope {
  private final Device device;
  private final Set<Lease> leases = new LinkedHashSet<>();
  private volatile boolean closed;

  /** One thing to release, exactly once. */
  final class Lease {
    private final Runnable release;
    private volatile boolean ended;

    private Lease(Runnable release) {
      this.release = release;
    }

    boolean hasEnded() {
      return ended || closed;
    }

    void end() {
      synchronized (Scope.this) {
        if (leases.remove(this)) {
          ended = true;
          release.run();
        }
      }
    }
  }

  Scope(Device device) {
    this.device = device;
  }

  Device device() {
    if (closed) {
      throw new IllegalStateException("the GPU is closed");
    }
    return device;
  }

  synchronized Lease lease(Runnable release) {
    Lease lease = new Lease(release);
    leases.add(lease);
    return lease;
  }

  /** Releases everything, newest first, even if some of it fails. */
  synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    List<Runnable> steps = new ArrayList<>();
    steps.add(device::close);
    leases.forEach(lease -> steps.add(lease::end));
    Collections.reverse(steps);
    RuntimeException first = null;
    for (Runnable step : steps) {
      try {
        step.run();
      } catch (RuntimeException e) {
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw first;
    }
  }
}
