package dev.warpfit.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import dev.warpfit.kernels.Backend;
import dev.warpfit.kernels.hardcases.ElementaryFunction;
import dev.warpfit.kernels.hardcases.ExistenceTest;
import dev.warpfit.kernels.hardcases.HardCase;
import dev.warpfit.kernels.hardcases.HardCaseSearch;
import dev.warpfit.kernels.hardcases.SearchListener;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Compares the CPU search for exp at run 32 with an unfiltered scan of the same range, and shows
 * the heap that it holds on ranges of different lengths. Exits with 1 if a target is missed.
 */
public final class HardCasesBenchmark {
  private static final int RUN = 32;
  private static final int TIMED_LOG_INPUTS = 34;
  private static final int REPEATS = 15;
  private static final double TARGET_SPEEDUP = 200;
  private static final double MAX_HEAP_GROWTH = 1.25;

  private record Timed(double seconds, double cpuSeconds, List<HardCase> cases) {}

  private HardCasesBenchmark() {}

  public static void main(String[] args) {
    boolean fast = speed();
    boolean flat = memory();
    System.exit(fast && flat ? 0 : 1);
  }

  private static boolean speed() {
    HardCaseSearch search = search(TIMED_LOG_INPUTS);
    print(
        "%s: 2^%d inputs, measured here on %d threads",
        search, TIMED_LOG_INPUTS, Runtime.getRuntime().availableProcessors());
    Timed regular = median(search.withTest(ExistenceTest.REGULAR));
    Timed lefevre = median(search.withTest(ExistenceTest.LEFEVRE));
    search(TIMED_LOG_INPUTS - 4).scanUnfiltered(warmUp -> {});
    Timed scan = time(search::scanUnfiltered);
    print("%-16s %9s %9s %6s %9s %9s", "", "seconds", "CPU s", "cases", "speed-up", "in CPU s");
    row("unfiltered scan", scan, scan);
    row("regular test", regular, scan);
    row("Lefevre's test", lefevre, scan);
    boolean agree = regular.cases().equals(scan.cases()) && lefevre.cases().equals(scan.cases());
    boolean same = verdict("All three find the same cases", agree);
    boolean fast =
        verdict(
            "The default search is at least 200 times as fast as the scan",
            scan.seconds() / regular.seconds() >= TARGET_SPEEDUP);
    return same && fast;
  }

  private static boolean memory() {
    long shorter = liveHeapBytes(36);
    long longer = liveHeapBytes(42);
    print("Most live heap: %d KiB for 2^36 inputs, %d KiB for 2^42", shorter >> 10, longer >> 10);
    return verdict("Memory does not grow with the range", longer <= MAX_HEAP_GROWTH * shorter);
  }

  /** Returns the most heap in use after a full collection, at eight points of a search. */
  private static long liveHeapBytes(int logInputs) {
    HardCaseSearch search = search(logInputs);
    long[] most = {0};
    search.find(
        Backend.cpu(),
        new SearchListener() {
          @Override
          public void found(HardCase hardCase) {}

          @Override
          public void reached(double next) {
            if (search.resumedAt(next).inputs() % (search.inputs() / 8) == 0) {
              ManagementFactory.getMemoryMXBean().gc();
              long used =
                  ManagementFactory.getMemoryPoolMXBeans().stream()
                      .map(MemoryPoolMXBean::getCollectionUsage)
                      .filter(Objects::nonNull)
                      .mapToLong(MemoryUsage::getUsed)
                      .sum();
              most[0] = Math.max(most[0], used);
            }
          }
        });
    return most[0];
  }

  private static HardCaseSearch search(int logInputs) {
    return HardCaseSearch.of(ElementaryFunction.EXP, 1, 1 + Math.scalb(1.0, logInputs - 52), RUN);
  }

  /** Returns the median of several runs, after as many to warm up. */
  private static Timed median(HardCaseSearch search) {
    List<Timed> runs =
        IntStream.range(0, 2 * REPEATS)
            .mapToObj(i -> time(listener -> search.find(Backend.cpu(), listener)))
            .toList();
    return runs.subList(REPEATS, 2 * REPEATS).stream()
        .sorted(Comparator.comparingDouble(Timed::seconds))
        .toList()
        .get(REPEATS / 2);
  }

  private static Timed time(Consumer<SearchListener> search) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    List<HardCase> cases = new ArrayList<>();
    long startCpu = system.getProcessCpuTime();
    long start = System.nanoTime();
    search.accept(cases::add);
    return new Timed(
        (System.nanoTime() - start) / 1e9, (system.getProcessCpuTime() - startCpu) / 1e9, cases);
  }

  private static void row(String name, Timed timed, Timed scan) {
    print(
        "%-16s %9.4f %9.2f %6d %9.0f %9.0f",
        name,
        timed.seconds(),
        timed.cpuSeconds(),
        timed.cases().size(),
        scan.seconds() / timed.seconds(),
        scan.cpuSeconds() / timed.cpuSeconds());
  }

  private static boolean verdict(String target, boolean met) {
    print("%s: %s", target, met ? "yes" : "NO");
    return met;
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
