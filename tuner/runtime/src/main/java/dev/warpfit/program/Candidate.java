package dev.warpfit.program;

import dev.warpfit.Dim3;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One way to launch a kernel.
 *
 * @param variant the position of its code among the program's variants
 * @param row one number for each of the program's columns
 */
public record Candidate(Dim3 block, Map<String, Long> tunables, int variant, List<Double> row) {
  public Candidate {
    tunables = Collections.unmodifiableMap(new TreeMap<>(tunables));
    row = List.copyOf(row);
  }

  /** Returns this candidate with other numbers. */
  public Candidate withRow(List<Double> other) {
    return new Candidate(block, tunables, variant, other);
  }

  /** Returns the block and the tunables, such as {@code 32x8 TILE=2}. */
  public String label() {
    return label(block, tunables);
  }

  /** Returns a block and its tunables, such as {@code 32x8 TILE=2}. */
  public static String label(Dim3 block, Map<String, Long> tunables) {
    StringBuilder label = new StringBuilder(block.toString());
    tunables.forEach((name, value) -> label.append(' ').append(name).append('=').append(value));
    return label.toString();
  }
}
