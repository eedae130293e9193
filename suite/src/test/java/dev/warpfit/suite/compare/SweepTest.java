package dev.warpfit.suite.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.Dim3;
import dev.warpfit.WarpfitException;
import dev.warpfit.cli.SizeLists;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.profiler.measure.Measurements;
import dev.warpfit.profiler.measure.Measurements.Failure;
import dev.warpfit.profiler.timings.Timing;
import dev.warpfit.suite.ToyKernel;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SweepTest {
  private static Comparison measure(Sweep.Timer timer) {
    Request request =
        new Request(
            List.of(ToyKernel.named("toy")),
            SizeLists.parse(List.of("n=10,20")),
            FixedDefault.USUAL,
            "");
    return Sweep.measured(request, Catalogue.find("t4"), timer);
  }

  @Test
  void aSizeThatCannotBeTimedLosesNoOther() {
    Comparison comparison =
        measure(
            (program, sizes) -> {
              if (sizes.get("n") == 20) {
                throw new WarpfitException("out of memory");
              }
              return new Measurements(
                  List.of(
                      new Timing("t4", "toy", sizes, Dim3.of(64), Map.of(), 3),
                      new Timing("t4", "toy", sizes, Dim3.of(32, 8), Map.of(), 2)),
                  List.of(new Failure(sizes, program.candidates().get(0), "a fault")));
            });
    assertThat(comparison.source().statement()).contains("measured on the attached t4");
    assertThat(comparison.cases())
        .extracting(one -> one.pick(Rule.WARPFIT).ratio())
        .containsExactly(1.5);
    assertThat(comparison.notes())
        .containsExactly("toy n=10 failed on 8x4: a fault", "Left out toy n=20: out of memory.");
  }

  @Test
  void failsWhenNothingCanBeTimed() {
    assertThatThrownBy(() -> measure((program, sizes) -> new Measurements(List.of(), List.of())))
        .hasMessageContaining("nothing could be timed");
  }
}
