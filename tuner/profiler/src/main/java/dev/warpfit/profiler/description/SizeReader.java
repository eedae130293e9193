package dev.warpfit.profiler.description;

import dev.warpfit.program.SizeRange;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the {@code ranges} of the sizes, and the sizes to {@code check} at. */
final class SizeReader {
  /** Beyond what any GPU's memory holds, and exact in a program's floating-point arithmetic. */
  static final long MAX_SIZE = 1L << 40;

  private SizeReader() {}

  static List<SizeRange> ranges(Setting root, List<String> names, List<Argument> arguments) {
    root.find("ranges").ifPresent(ranges -> ranges.allowOnly(names));
    Map<String, Setting> ranges = root.tableAt("ranges");
    return names.stream()
        .map(name -> range(name, ranges.getOrDefault(name, root.with(Map.of())), arguments))
        .toList();
  }

  private static SizeRange range(String name, Setting range, List<Argument> arguments) {
    range.allowOnly(List.of("min", "max", "multiple_of", "power_of_two"));
    long typeMax =
        arguments.stream()
            .filter(argument -> name.equals(argument.signature().size()))
            .mapToLong(argument -> Math.min(MAX_SIZE, Encoding.max(argument.type().scalar())))
            .min()
            .orElse(Integer.MAX_VALUE);
    long min = range.find("min").map(s -> s.integer(0, MAX_SIZE)).orElse(1L);
    long max = range.find("max").map(s -> s.integer(1, MAX_SIZE)).orElse(typeMax);
    long multipleOf = range.find("multiple_of").map(s -> s.integer(1, MAX_SIZE)).orElse(1L);
    boolean powerOfTwo = range.find("power_of_two").map(Setting::truth).orElse(false);
    long least = (Math.max(min, 1) + multipleOf - 1) / multipleOf * multipleOf;
    if (powerOfTwo && Long.bitCount(least) != 1) {
      least = 2 * Long.highestOneBit(least);
    }
    if (least > max || least % multipleOf != 0) {
      throw range.error("no value of " + name + " meets all of these");
    }
    return new SizeRange(name, min, max, multipleOf, powerOfTwo);
  }

  static Map<String, Long> checkSizes(Setting root, List<SizeRange> sizes) {
    root.find("check")
        .ifPresent(check -> check.allowOnly(sizes.stream().map(SizeRange::name).toList()));
    Map<String, Long> values = new LinkedHashMap<>();
    for (SizeRange size : sizes) {
      Setting setting = root.tableAt("check").get(size.name());
      if (setting != null) {
        long value = setting.integer(Math.max(1, size.min()), size.max());
        if (value % size.multipleOf() != 0) {
          throw setting.error("must be a multiple of " + size.multipleOf() + ", as its range says");
        }
        if (size.powerOfTwo() && Long.bitCount(value) != 1) {
          throw setting.error("must be a power of two, as its range says");
        }
        values.put(size.name(), value);
      }
    }
    return Collections.unmodifiableMap(values);
  }
}
