package dev.warpfit.profiler.candidate;

import dev.warpfit.Dim3;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** One way to launch a kernel: a block, and a value for each tunable. */
public record Configuration(Dim3 block, Map<String, Long> tunables) {
  public Configuration {
    tunables = Collections.unmodifiableMap(new LinkedHashMap<>(tunables));
  }

  /** Returns a text such as {@code 32x8 TILE=2}, which is also its key in the store. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(block.toString());
    tunables.forEach((name, value) -> text.append(' ').append(name).append('=').append(value));
    return text.toString();
  }
}
