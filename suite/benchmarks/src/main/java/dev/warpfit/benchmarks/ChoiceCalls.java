package dev.warpfit.benchmarks;

import dev.warpfit.Choice;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.program.Chooser;
import dev.warpfit.program.Programs;
import dev.warpfit.program.SizeRange;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The calls that {@link ChoiceBenchmark} has JMH time. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the parameters and calls the set-up.
public class ChoiceCalls {
  /** More than a chooser remembers, so that each size is forgotten before it comes again. */
  private static final int DISTINCT = 16_000;

  private static final long FIRST_SIZE = 500;

  @Param("polybench/gemm")
  public String kernel;

  @Param("rtx-3090")
  public String gpu;

  private final Map<Long, Choice> map = new ConcurrentHashMap<>();
  private Chooser chooser;
  private long[][] sizes;
  private long[] repeated;
  private Long key;
  private int next;

  @Setup
  public void load() {
    chooser = Chooser.of(Programs.find(kernel), Catalogue.find(gpu));
    List<SizeRange> ranges = chooser.program().sizes();
    sizes = new long[DISTINCT][];
    // The sizes count up like the digits of a number, so that none has to grow very large.
    int base = (int) Math.ceil(Math.pow(DISTINCT, 1.0 / ranges.size()));
    for (int i = 0; i < DISTINCT; i++) {
      sizes[i] = new long[ranges.size()];
      for (int k = 0, rest = i; k < ranges.size(); k++, rest /= base) {
        sizes[i][k] = within(ranges.get(k), FIRST_SIZE + rest % base);
      }
    }
    repeated = sizes[0];
    Choice first = chooser.choose(repeated);
    // The key is boxed beforehand and is the map's own object: the map at its best.
    key = repeated[0];
    map.put(key, first);
    for (long[] each : sizes) {
      chooser.choose(each);
    }
    if (isSame(chooser.choose(repeated), first)) {
      throw new IllegalArgumentException(kernel + " has too few sizes for any to stay new");
    }
  }

  @Benchmark
  public @Nullable Choice mapGet() {
    return map.get(key);
  }

  @Benchmark
  public Choice repeatedSize() {
    return chooser.choose(repeated);
  }

  @Benchmark
  public Choice newSize() {
    next = (next + 1) % DISTINCT;
    return chooser.choose(sizes[next]);
  }

  private static long within(SizeRange range, long step) {
    long values = (range.max() - range.min()) / range.multipleOf() + 1;
    long size = (range.min() + range.multipleOf() - 1) / range.multipleOf() + step % values;
    return range.powerOfTwo() ? range.max() : Math.min(size * range.multipleOf(), range.max());
  }

  private static boolean isSame(Object one, Object other) {
    return one == other;
  }
}
