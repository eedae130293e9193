package dev.warpfit.benchmarks;

import dev.warpfit.hardware.Catalogue;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.program.Chooser;
import dev.warpfit.program.Program;
import dev.warpfit.program.Programs;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.ref.Reference;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * What a choice costs: a repeated size beside {@code ConcurrentHashMap.get}, and a new size beside
 * NVIDIA's {@code cudaOccMaxPotentialOccupancyBlockSize}. Arguments name a GPU, and then bundled
 * kernels.
 */
public final class ChoiceBenchmark {
  private static final List<String> KERNELS =
      List.of(
          "polybench/atax_1",
          "polybench/gemm",
          "polybench/conv2d",
          "examples/transpose",
          "gallery/stencil3d");

  private static final double MOST_MAP_GETS = 3;
  private static final double MOST_NVIDIA_CALLS = 50;

  /** JMH's own few objects, spread over millions of calls, come to far less. */
  private static final double MOST_BYTES_A_CALL = 0.01;

  private static final long MOST_HEAP_GROWTH_BYTES = 64 << 10;

  private ChoiceBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    GpuSpec gpu = Catalogue.find(args.length > 0 ? args[0] : "rtx-3090");
    List<String> kernels = args.length > 1 ? List.of(args).subList(1, args.length) : KERNELS;
    List<Program> programs = kernels.stream().map(Programs::find).toList();
    NvidiaCalculator nvidia = new NvidiaCalculator();
    boolean met = heapStaysFlat(gpu);
    Collection<RunResult> results = measure(gpu, kernels);

    print("Choices for %s, measured on this CPU, in nanoseconds.", gpu.name());
    print(
        "%-22s %6s %8s %9s %6s %6s %8s %9s %6s",
        "kernel", "shapes", "map get", "repeated", "ratio", "bytes", "NVIDIA", "new size", "ratio");
    for (Program program : programs) {
      met &= report(program, results, nvidia.nanoseconds(program, gpu));
    }
    print(
        "Targets: repeated at most %.0f, no allocation, new size at most %.0f, flat heap: %s.",
        MOST_MAP_GETS, MOST_NVIDIA_CALLS, met ? "met" : "MISSED");
    System.exit(met ? 0 : 1);
  }

  private static Collection<RunResult> measure(GpuSpec gpu, List<String> kernels)
      throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(ChoiceCalls.class.getName())
                .param("gpu", gpu.name())
                .param("kernel", kernels.toArray(String[]::new))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .warmupIterations(4)
                .warmupTime(TimeValue.milliseconds(250))
                .measurementIterations(15)
                .measurementTime(TimeValue.milliseconds(100))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .run();
  }

  private static boolean report(Program program, Collection<RunResult> results, double nvidia) {
    RunResult repeatedRun = find(results, program, "repeatedSize");
    double bytes =
        Objects.requireNonNull(repeatedRun.getSecondaryResults().get("gc.alloc.rate.norm"))
            .getScore();
    double repeated = fastest(repeatedRun);
    double get = fastest(find(results, program, "mapGet"));
    double fresh = fastest(find(results, program, "newSize"));
    print(
        "%-22s %6d %8.2f %9.2f %6.2f %6.2f %8.0f %9.0f %6.1f",
        program.name(),
        program.candidates().size(),
        get,
        repeated,
        repeated / get,
        bytes,
        nvidia,
        fresh,
        fresh / nvidia);
    return repeated <= MOST_MAP_GETS * get
        && bytes <= MOST_BYTES_A_CALL
        && fresh <= MOST_NVIDIA_CALLS * nvidia;
  }

  private static RunResult find(Collection<RunResult> results, Program program, String method) {
    return results.stream()
        .filter(run -> run.getParams().getBenchmark().endsWith(method))
        .filter(run -> run.getParams().getParam("kernel").equals(program.name()))
        .findFirst()
        .orElseThrow();
  }

  /** Each contender is given its fastest round, which other work on the machine disturbed least. */
  private static double fastest(RunResult run) {
    return run.getPrimaryResult().getStatistics().getMin();
  }

  private static boolean heapStaysFlat(GpuSpec gpu) {
    Chooser chooser = Chooser.of(Programs.find("examples/reduction"), gpu);
    long before = heapAfter(chooser, 1, 100_000);
    long after = heapAfter(chooser, 100_001, 1_100_000);
    print(
        "Live heap: %d KiB, and %d KiB a million distinct sizes later.", before >> 10, after >> 10);
    return after - before <= MOST_HEAP_GROWTH_BYTES;
  }

  private static long heapAfter(Chooser chooser, long firstSize, long lastSize) {
    for (long size = firstSize; size <= lastSize; size++) {
      chooser.choose(size);
    }
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    try {
      memory.gc();
      return memory.getHeapMemoryUsage().getUsed();
    } finally {
      Reference.reachabilityFence(chooser);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not among the dependencies.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
