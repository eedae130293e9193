package dev.warpfit.kernels.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.kernels.hardcases.ElementaryFunction;
import dev.warpfit.kernels.hardcases.HardCaseSearch;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SearchProgressTest {
  private final StringWriter err = new StringWriter();
  private final AtomicLong nanos = new AtomicLong();
  private final SearchProgress progress =
      new SearchProgress(
          HardCaseSearch.of(ElementaryFunction.EXP, 1, 2, 40), new PrintWriter(err), nanos::get);

  private void reach(double next, long seconds) {
    nanos.set(Duration.ofSeconds(seconds).toNanos());
    progress.reached(next);
  }

  @Test
  void saysNothingAtFirstOrAtTheEnd() {
    reach(1.5, 1);
    reach(2, 3);
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void theTimeLeftComesFromThisRunAlone() {
    progress.countCase();
    progress.resumed(1.5);
    reach(1.625, 600);
    reach(1.626, 601);
    assertThat(err.toString().lines())
        .containsExactly(
            "Resuming with 50.00% searched, 1 case.", "62.50% searched, 1 case, about 30 min left");
  }
}
