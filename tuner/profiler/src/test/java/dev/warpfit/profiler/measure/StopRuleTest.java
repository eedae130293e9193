package dev.warpfit.profiler.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class StopRuleTest {
  private final StopRule rule = new StopRule();

  @Test
  void steadyTimesStopEarlyAndAnOutlierDoesNotMoveTheResult() {
    assertThat(samplesTaken(i -> i == 2 ? 9 : 1)).isEqualTo(7);
    assertThat(rule.medianMs()).isEqualTo(1);
  }

  @Test
  void noisyTimesAreSampledToTheLimit() {
    assertThat(samplesTaken(i -> 1 + i % 3 * 0.1)).isEqualTo(100);
    assertThat(rule.medianMs()).isEqualTo(1.1);
  }

  @Test
  void timesThatSettleStopOnceTheyHave() {
    assertThat(samplesTaken(i -> i < 5 ? 2 : 1)).isBetween(15, 25);
    assertThat(rule.medianMs()).isEqualTo(1);
  }

  @Test
  void theClocksResolutionIsNotNoise() {
    assertThat(samplesTaken(i -> 0.004 + i % 2 * 0.0005)).isEqualTo(7);
  }

  @Test
  void aSlowKernelIsTimedThreeTimes() {
    assertThat(samplesTaken(i -> 1000.0 * (i + 1))).isEqualTo(3);
  }

  private int samplesTaken(IntToDoubleFunction clock) {
    int taken = 0;
    while (!rule.isDone()) {
      rule.add(clock.applyAsDouble(taken++));
    }
    return taken;
  }
}
