package dev.warpfit.suite;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.Dim3;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.profiler.correction.Corrector;
import dev.warpfit.profiler.timings.Timing;
import dev.warpfit.profiler.timings.TimingFiles;
import dev.warpfit.program.Chooser;
import dev.warpfit.program.Program;
import dev.warpfit.program.Programs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Fits corrections to some sizes of KLARAPTOR's published timings, and scores them on others. */
@Tag("slow")
class CorrectionReplayTest {
  private final List<Double> plain = new ArrayList<>();
  private final List<Double> corrected = new ArrayList<>();

  @Test
  void aCorrectionFromSmallSizesDoesNoHarmAtLargeOnes() {
    replay(Catalogue::find, n -> n <= 2048, n -> n >= 4096);
    report("n <= 2048 -> n >= 4096");
    assertThat(geometricMean(corrected)).isLessThanOrEqualTo(geometricMean(plain));
  }

  @Test
  void aCorrectionHelpsAtTheSizesThatWereTimed() {
    replay(Catalogue::find, n -> true, n -> true);
    report("all -> all");
    assertThat(geometricMean(corrected)).isLessThan(1.001);
  }

  /** The model was calibrated on these timings; taking them for another GPU's makes it err. */
  @Test
  void aCorrectionFromSmallSizesHelpsAModelThatIsWrong() {
    for (String other : List.of("v100", "rtx-3090", "h100")) {
      replay(name -> Catalogue.find(other), n -> n <= 2048, n -> n >= 4096);
    }
    report("n <= 2048 -> n >= 4096, taken for other GPUs");
    assertThat(geometricMean(corrected)).isLessThan(geometricMean(plain));
  }

  private void replay(Function<String, GpuSpec> gpus, LongPredicate fitted, LongPredicate scored) {
    List<Timing> all = TimingFiles.read(SharedData.file("polybench-times.csv"));
    for (List<Timing> timings :
        all.stream().collect(groupingBy(each -> each.gpu() + each.kernel())).values()) {
      GpuSpec gpu = gpus.apply(timings.get(0).gpu());
      Program program = Programs.find(timings.get(0).kernel());
      List<Timing> known = timings.stream().filter(each -> fitted.test(sizeOf(each))).toList();
      Chooser without = Chooser.of(program, gpu);
      Chooser with = Chooser.of(Corrector.fit(program, gpu, known).program(), gpu);
      timings.stream()
          .filter(each -> scored.test(sizeOf(each)))
          .collect(groupingBy(CorrectionReplayTest::sizeOf))
          .forEach(
              (n, atSize) -> {
                plain.add(slowdown(without, n, atSize));
                corrected.add(slowdown(with, n, atSize));
              });
    }
  }

  private void report(String title) {
    System.out.printf(
        Locale.ROOT,
        "%s: %d cases; plain %.4f, worst %.3f; corrected %.4f, worst %.3f%n",
        title,
        plain.size(),
        geometricMean(plain),
        Collections.max(plain),
        geometricMean(corrected),
        Collections.max(corrected));
  }

  /** Returns the time of the best-ranked shape that has one, over the best time. */
  private static double slowdown(Chooser chooser, long n, List<Timing> timings) {
    Map<Dim3, Double> times = new HashMap<>();
    timings.forEach(timing -> times.put(timing.block(), timing.milliseconds()));
    return chooser.rank(n).stream()
            .filter(choice -> times.containsKey(choice.block()))
            .mapToDouble(choice -> times.get(choice.block()))
            .findFirst()
            .orElseThrow()
        / Collections.min(times.values());
  }

  private static long sizeOf(Timing timing) {
    return timing.sizes().get("n");
  }

  private static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }
}
