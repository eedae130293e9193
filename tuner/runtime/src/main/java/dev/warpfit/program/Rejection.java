package dev.warpfit.program;

import dev.warpfit.Dim3;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A shape that is never offered, and why. */
public record Rejection(Dim3 block, Map<String, Long> tunables, String reason) {
  public Rejection {
    tunables = Collections.unmodifiableMap(new TreeMap<>(tunables));
  }
}
