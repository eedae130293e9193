package dev.warpfit.devicetests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.profiler.description.Descriptions;
import dev.warpfit.profiler.measure.GpuTimer;
import dev.warpfit.profiler.measure.Measurements;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The same contract on the machine's own driver. With no GPU it fails; it is never skipped. */
@Tag("gpu")
class PhysicalGpuTest extends CudaContract {
  @Test
  void theTimerTimesEveryCandidate() {
    Measurements measured =
        GpuTimer.open()
            .time(
                Descriptions.read(Scale.DESCRIPTION),
                Scale.program(),
                List.of(Map.of("n", 1L << 20)));
    assertThat(measured.failures()).isEmpty();
    assertThat(measured.timings()).hasSize(6).allMatch(timing -> timing.milliseconds() > 0);
  }
}
