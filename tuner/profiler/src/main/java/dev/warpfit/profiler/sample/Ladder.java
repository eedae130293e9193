package dev.warpfit.profiler.sample;

import dev.warpfit.profiler.workload.SizeRole;
import dev.warpfit.profiler.workload.SizeSearch;
import dev.warpfit.profiler.workload.Sizes;
import dev.warpfit.profiler.workload.Subject;
import dev.warpfit.program.SizeRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** The sizes at which one subject is sampled. */
final class Ladder {
  private static final int RUNGS = 6;
  private static final int TRAINING_RUNGS = 4;
  private static final int BLOCKS_WANTED = 4;

  private final Subject subject;
  private final List<SizeRange> ranges;
  private final Sizes base;

  Ladder(Subject subject, Scale scale) {
    this.subject = subject;
    this.ranges = subject.description().sizes();
    this.base = Tiling.byWarp(subject) ? scale.base() : wholeBlocks(scale.base());
  }

  /** Returns how many times the largest sample of a size exceeds the smallest. */
  static long top(SizeRange range) {
    return multiple(range, RUNGS);
  }

  /** Returns round sizes. The last two are larger than the rest in every size, to be held out. */
  List<Sizes> points() {
    int training = ranges.size() <= 1 ? TRAINING_RUNGS : 2 + 3 * ranges.size();
    List<List<Integer>> rungs = new ArrayList<>();
    Random random = new Random(1);
    for (int size = 0; size < ranges.size(); size++) {
      List<Integer> column = new ArrayList<>();
      IntStream.range(0, training).forEach(i -> column.add(1 + i % TRAINING_RUNGS));
      if (size > 0) {
        Collections.shuffle(column.subList(1, training), random);
      }
      column.addAll(size % 2 == 0 ? List.of(RUNGS - 1, RUNGS) : List.of(RUNGS, RUNGS - 1));
      rungs.add(column);
    }
    Set<Sizes> points = new LinkedHashSet<>();
    for (int i = 0; i < training + 2; i++) {
      int point = i;
      Sizes wish =
          Sizes.near(
              ranges,
              range ->
                  base.get(range) * multiple(range, rungs.get(ranges.indexOf(range)).get(point)));
      SizeSearch.accepted(wish, List.of(subject)).ifPresent(points::add);
    }
    return List.copyOf(points);
  }

  /** Returns the sizes with one moved off its round value, if its range has such values. */
  Optional<Sizes> misaligned(Sizes round, SizeRange range) {
    Sizes moved = round.with(range, round.get(range) + 1);
    return Optional.of(moved)
        .filter(sizes -> !range.powerOfTwo() && !sizes.equals(round) && sizes.get(range) % 32 != 0)
        .filter(subject::accepts);
  }

  /** Returns sizes from these up at which a block has whole neighbours, as far as there are any. */
  Sizes withNeighbours(Sizes start) {
    return SizeSearch.grow(
        start, ranges, (sizes, range) -> widened(sizes, range, BLOCKS_WANTED), subject::accepts);
  }

  /** Doubles a size if that lengthens an axis which has fewer than so many whole blocks. */
  private Sizes widened(Sizes sizes, SizeRange range, int blocks) {
    Sizes doubled = sizes.with(range, 2 * sizes.get(range));
    Sizes huge = sizes.with(range, 1 << 14);
    boolean helps =
        SizeRole.of(subject, range) != SizeRole.LOOP
            && IntStream.range(0, 3)
                .anyMatch(
                    axis ->
                        subject.extent(sizes, axis) < (long) blocks * subject.block(axis)
                            && subject.extent(huge, axis) > subject.extent(sizes, axis));
    return helps ? doubled : sizes;
  }

  /** A partly idle block, or a ragged last trip of a tiled loop, would bend the counts. */
  private Sizes wholeBlocks(Sizes wish) {
    long tile = subject.block().toList().stream().reduce(1, ArithmeticUtils::lcm);
    Sizes sizes = wish;
    for (SizeRange range : ranges) {
      long value = sizes.get(range);
      long unit = ArithmeticUtils.lcm(value % 32 == 0 ? 32 : 1, tile);
      long rounded = SizeSearch.roundUp(value, unit);
      SizeRole role = SizeRole.of(subject, range);
      if (role != SizeRole.BLOCKS && rounded <= 4 * value && rounded * top(range) <= range.max()) {
        sizes = sizes.with(range, rounded);
      }
    }
    sizes =
        SizeSearch.grow(
            sizes,
            ranges,
            (current, range) ->
                subject.description().grid().isEmpty()
                    ? widened(current, range, 1)
                    : explicit(current, range),
            current -> true);
    for (SizeRange range : ranges) {
      if (SizeRole.of(subject, range) == SizeRole.CAPPED) {
        sizes = saturated(sizes, range);
      }
    }
    return sizes;
  }

  /** Threads start to stride only once the grid has reached its cap, so the samples start there. */
  private Sizes saturated(Sizes start, SizeRange range) {
    Sizes full =
        SizeSearch.grow(
            start,
            List.of(range),
            (sizes, each) -> {
              Sizes doubled = sizes.with(range, 2 * sizes.get(range));
              return Arrays.equals(subject.grid(doubled), subject.grid(sizes)) ? sizes : doubled;
            },
            sizes ->
                sizes.get(range) * top(range) <= range.max()
                    && subject.accepts(sizes.with(range, sizes.get(range) * top(range))));
    long stride = subject.extent(full, 0);
    return stride <= full.get(range)
        ? full.with(range, SizeSearch.roundUp(full.get(range), stride))
        : full;
  }

  /** With an explicit grid, the first block is full once a second one is needed. */
  private Sizes explicit(Sizes sizes, SizeRange range) {
    boolean covered = SizeRole.of(subject, range) == SizeRole.THREADS;
    return covered && 2 * sizes.get(range) * top(range) <= range.max()
        ? widened(sizes, range, 2)
        : sizes;
  }

  private static long multiple(SizeRange range, int rung) {
    return range.powerOfTwo() ? 1L << (rung - 1) : rung;
  }
}
