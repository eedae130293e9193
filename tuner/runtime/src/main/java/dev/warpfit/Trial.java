package dev.warpfit;

import dev.warpfit.device.Stopwatch;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One of the application's launches, made in a shape that a contest wants timed.
 *
 * @param report takes the launch's stopwatch, or nothing if it has none
 */
record Trial(Choice choice, Consumer<Optional<Stopwatch>> report) {
  /** Makes the launch, and reports exactly once, even if it fails. */
  void run(Supplier<Optional<Stopwatch>> launch) {
    Optional<Stopwatch> stopwatch = Optional.empty();
    try {
      stopwatch = launch.get();
    } finally {
      report.accept(stopwatch);
    }
  }
}
