package dev.warpfit.profiler.workload;

import static java.util.stream.Collectors.joining;

import dev.warpfit.program.SizeRange;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;

/** A value for each size of a kernel, in the order of its description. */
public record Sizes(Map<String, Long> values) {
  public Sizes {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** Gives each size the allowed value nearest to its wish. */
  public static Sizes near(List<SizeRange> ranges, ToLongFunction<SizeRange> wish) {
    Map<String, Long> values = new LinkedHashMap<>();
    ranges.forEach(range -> values.put(range.name(), allowed(range, wish.applyAsLong(range))));
    return new Sizes(values);
  }

  /** Returns the least allowed value that reaches the wish, or else the greatest allowed. */
  private static long allowed(SizeRange range, long wish) {
    long value = Math.min(Math.max(Math.max(wish, range.min()), range.multipleOf()), range.max());
    if (range.powerOfTwo()) {
      long below = Long.highestOneBit(value);
      return below == value || 2 * below > range.max() ? below : 2 * below;
    }
    long below = value - value % range.multipleOf();
    return below == value || below + range.multipleOf() > range.max()
        ? below
        : below + range.multipleOf();
  }

  public long get(SizeRange range) {
    return Objects.requireNonNull(values.get(range.name()), range.name());
  }

  /** Returns these sizes with one moved to the allowed value nearest to the wish. */
  public Sizes with(SizeRange range, long wish) {
    Map<String, Long> changed = new LinkedHashMap<>(values);
    changed.put(range.name(), allowed(range, wish));
    return new Sizes(changed);
  }

  @Override
  public String toString() {
    return values.entrySet().stream().map(Object::toString).collect(joining(" "));
  }
}
