package dev.warpfit.suite.refinement;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.Choice;
import dev.warpfit.Dim3;
import dev.warpfit.Gpu;
import dev.warpfit.Kernel;
import dev.warpfit.Refinement;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.profiler.timings.Timing;
import dev.warpfit.profiler.timings.TimingFiles;
import dev.warpfit.program.Program;
import dev.warpfit.program.ProgramArgument;
import dev.warpfit.program.Programs;
import dev.warpfit.suite.SharedData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the launcher's own refinement with KLARAPTOR's published timings as the GPU's clock. */
class RefinementReplayTest {
  private static final int CALLS = 30;

  /** The time of the first launch, of the mean one and of the last, over that of the best shape. */
  private record Slowdowns(double first, double mean, double last) {}

  @ParameterizedTest
  @ValueSource(strings = {"rtx-2070-super", "gtx-1080-ti"})
  void refinementEndsNearTheOptimum(String gpu) {
    List<Slowdowns> cases = new ArrayList<>();
    TimingFiles.open(SharedData.file("polybench-times.csv")).timings().stream()
        .filter(timing -> timing.gpu().equals(gpu))
        .collect(
            groupingBy(
                Timing::kernel,
                groupingBy(
                    timing -> timing.sizes().get("n"), toMap(Timing::block, Timing::milliseconds))))
        .forEach(
            (kernel, timesBySize) -> {
              Program program = Programs.find(kernel);
              timesBySize.forEach((n, times) -> cases.add(replay(program, gpu, n, times)));
            });
    System.out.printf(
        Locale.ROOT,
        "%s, %d cases: first call %.3f, mean of %d calls %.3f, refined %.3f (worst %.2f)%n",
        gpu,
        cases.size(),
        geometricMean(cases, Slowdowns::first),
        CALLS,
        geometricMean(cases, Slowdowns::mean),
        geometricMean(cases, Slowdowns::last),
        cases.stream().mapToDouble(Slowdowns::last).max().orElseThrow());
    assertThat(geometricMean(cases, Slowdowns::last)).isLessThanOrEqualTo(1.015);
  }

  private static Slowdowns replay(Program whole, String name, long n, Map<Dim3, Double> timesMs) {
    // The clock knows only the shapes that were timed.
    Program program =
        whole.withCode(
            whole.code(),
            whole.columns(),
            whole.candidates().stream().filter(each -> timesMs.containsKey(each.block())).toList());
    List<Double> launchedMs = new ArrayList<>();
    try (Gpu gpu = Gpu.over(new RecordedGpu(Catalogue.find(name), timesMs, launchedMs))) {
      Kernel kernel = gpu.load(program).withSizes(n).withRefinement(new Refinement());
      Object[] arguments = program.arguments().stream().map(each -> value(gpu, each, n)).toArray();
      for (int call = 0; call < CALLS; call++) {
        kernel.launch(arguments);
      }
      assertThat(kernel.choose(n).basis()).isEqualTo(Choice.Basis.REFINED);
    }
    assertThat(launchedMs).hasSize(CALLS);
    double best = Collections.min(timesMs.values());
    double mean = launchedMs.stream().mapToDouble(ms -> ms).average().orElseThrow();
    return new Slowdowns(launchedMs.get(0) / best, mean / best, launchedMs.get(CALLS - 1) / best);
  }

  private static Object value(Gpu gpu, ProgramArgument argument, long n) {
    if (argument.pointer()) {
      return gpu.bytes(1L << 50);
    }
    return argument.size() != null ? n : new byte[argument.bytes()];
  }

  private static double geometricMean(List<Slowdowns> cases, ToDoubleFunction<Slowdowns> figure) {
    return StatUtils.geometricMean(cases.stream().mapToDouble(figure).toArray());
  }
}
