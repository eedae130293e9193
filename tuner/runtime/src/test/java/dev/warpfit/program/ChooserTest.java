package dev.warpfit.program;

import static dev.warpfit.program.SamplePrograms.ceilDiv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import dev.warpfit.Choice;
import dev.warpfit.Dim3;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.hardware.Figure;
import dev.warpfit.hardware.GpuSpec;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ChooserTest {
  private static final GpuSpec T4 = Catalogue.find("t4");
  private static final Program COPY = SamplePrograms.copy();

  private final Chooser chooser = Chooser.of(COPY, T4);

  @Property(seed = "2", tries = 200)
  void picksTheFirstFastestLegalShape(
      @ForAll @LongRange(min = 1, max = 60_000_000) long rows,
      @ForAll @LongRange(min = 1, max = 100_000) long cols) {
    Dim3 block =
        COPY.candidates().stream()
            .map(Candidate::block)
            .filter(shape -> ceilDiv(rows, shape.y()) <= 65535)
            .sorted(
                Comparator.comparingDouble(shape -> SamplePrograms.copyMs(shape, rows, cols, 40)))
            .findFirst()
            .orElseThrow();
    Choice choice = chooser.choose(rows, cols);
    assertThat(choice.block()).isEqualTo(block);
    assertThat(choice.grid())
        .isEqualTo(Dim3.of((int) ceilDiv(cols, block.x()), (int) ceilDiv(rows, block.y())));
    assertThat(choice.predictedMs()).isEqualTo(SamplePrograms.copyMs(block, rows, cols, 40));
    assertThat(choice.sharedBytes()).isEqualTo(4 * block.volume());
    assertThat(choice.lengths()).containsExactly(rows * cols, 0L);
    assertThat(chooser.rank(rows, cols))
        .startsWith(choice)
        .isSortedAccordingTo(Comparator.comparingDouble(Choice::predictedMs));
  }

  @Test
  void theLargestTermIsTheReason() {
    assertThat(chooser.choose(1, 1).limitedBy()).isEqualTo("launch");
    assertThat(chooser.choose(4096, 4096).reason()).contains("predicted", "limited by dram");
  }

  @Test
  void withNoUsableShapeTheErrorNamesTheLimit() {
    assertThatThrownBy(() -> chooser.choose(65535 * 1024 + 1, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessage(
            "no block can launch demo/copy rows=67107841 cols=1 on t4:"
                + " the grid exceeds the GPU's limit in y (51 of 51 shapes)");
    assertThat(chooser.choose(65535 * 1024, 1).grid()).isEqualTo(Dim3.of(1, 65535));
  }

  @Test
  void registersOfTheGpusArchitectureRuleOutLargeBlocks() {
    Chooser a100 = Chooser.of(COPY, Catalogue.find("a100"));
    int last = COPY.candidates().size() - 1;
    assertThat(a100.rank(64, 64)).allMatch(choice -> choice.block().volume() <= 512);
    assertThatThrownBy(() -> a100.launchOf(last, 64, 64))
        .hasMessageContainingAll("1024 PAD=4", "too many registers");
    assertThat(chooser.launchOf(last, 64, 64).grid()).isEqualTo(Dim3.of(1, 64));
  }

  @Test
  void anArchitectureThatWasNotCompiledForBorrowsTheNearestOlderOne() {
    Resources old = new Resources(16, 0, 0);
    Resources recent = new Resources(32, 0, 0);
    Variant variant = new Variant(Map.of(), "k", "", Map.of(70, old, 80, recent));
    assertThat(variant.resourcesAt(72)).contains(old);
    assertThat(variant.resourcesAt(120)).contains(recent);
    assertThat(variant.resourcesAt(75)).isEmpty();
    assertThat(variant.resourcesAt(52)).isEmpty();
    Chooser pascal = Chooser.of(COPY.withVariants(List.of(variant)), Catalogue.find("gtx-1080-ti"));
    assertThatThrownBy(() -> pascal.choose(8, 8)).hasMessageContaining("not compile for sm_61");
  }

  @Test
  void aDevicesOwnLimitsAreObeyed() {
    Chooser narrow = Chooser.of(COPY, T4.with(Figure.MAX_THREADS_PER_BLOCK, 64));
    assertThat(narrow.rank(64, 64)).allMatch(choice -> choice.block().volume() <= 64);
  }

  @Test
  void sizesAreCheckedAgainstTheirRanges() {
    Chooser ranged =
        Chooser.of(
            SamplePrograms.single("fft", Map.of(), new SizeRange("n", 4, 4096, 1, true)), T4);
    for (long n : new long[] {0, 2, 12, 8192, -4, Long.MIN_VALUE}) {
      assertThatThrownBy(() -> ranged.choose(n))
          .isInstanceOf(BadInputException.class)
          .hasMessage("n=" + n + " is out of range: n must be a power of two from 4 to 4096");
    }
    assertThatThrownBy(() -> chooser.choose(1, 1L << 53)).hasMessageContaining("2^53");
  }

  @Test
  void aWrongNumberOfSizesNeverHitsTheCache() {
    Chooser two =
        Chooser.of(
            SamplePrograms.single(
                "k", Map.of(), SizeRange.any("a"), new SizeRange("b", 0, 9, 1, false)),
            T4);
    assertThat(two.choose(5, 0).predictedMs()).isEqualTo(50);
    assertThatThrownBy(() -> two.choose(5)).hasMessageContaining("[a, b]");
    assertThatThrownBy(() -> two.choose(5, 0, 0)).hasMessageContaining("got 3");
  }

  @Test
  void anotherModelRanksDifferently() {
    assertThat(Chooser.of(COPY, T4, "widest").choose(64, 64).block()).isEqualTo(Dim3.of(1024));
    assertThatThrownBy(() -> Chooser.of(COPY, T4, "best")).hasMessageContaining("warpfit, widest");
  }

  @Test
  void aRepeatedSizeIsRememberedUntilManyOthersHavePassed() {
    long[] sizes = {100, 200};
    Choice first = chooser.choose(sizes);
    sizes[0] = 7;
    assertThat(chooser.choose(100, 200)).isSameAs(first);
    assertThat(chooser.choose(sizes)).isNotEqualTo(first);
    LongStream.range(1, 4L * ChoiceCache.CAPACITY).forEach(rows -> chooser.choose(rows, 1));
    assertThat(chooser.choose(100, 200)).isNotSameAs(first).isEqualTo(first);
  }

  @Test
  void sizesBeyondTheThirdTellChoicesApart() {
    SizeRange[] ranges =
        IntStream.range(0, 4).mapToObj(i -> SizeRange.any("s" + i)).toArray(SizeRange[]::new);
    Chooser four = Chooser.of(SamplePrograms.single("k", Map.of(), ranges), T4);
    assertThat(four.choose(1, 2, 3, 4).predictedMs()).isEqualTo(1234);
    assertThat(four.choose(1, 2, 3, 5).predictedMs()).isEqualTo(1235);
  }

  @Test
  void threadsGetTheAnswersOfOneThread() {
    List<Choice> expected = sweep(Chooser.of(COPY, T4));
    List<CompletableFuture<List<Choice>>> sweeps =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> sweep(chooser), task -> new Thread(task).start()))
            .toList();
    sweeps.forEach(sweep -> assertThat(sweep.join()).isEqualTo(expected));
  }

  private static List<Choice> sweep(Chooser chooser) {
    return LongStream.range(1, 2L * ChoiceCache.CAPACITY)
        .mapToObj(n -> chooser.choose(n, 77))
        .toList();
  }
}
