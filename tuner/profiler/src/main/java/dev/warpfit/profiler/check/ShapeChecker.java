package dev.warpfit.profiler.check;

import dev.warpfit.profiler.check.Outcome.Faulted;
import dev.warpfit.profiler.check.Outcome.Finished;
import dev.warpfit.profiler.workload.SizeRole;
import dev.warpfit.profiler.workload.SizeSearch;
import dev.warpfit.profiler.workload.Sizes;
import dev.warpfit.profiler.workload.Subject;
import dev.warpfit.program.SizeRange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Runs a configuration's whole grid, and compares the result with the reference's. */
public final class ShapeChecker {
  private static final long WIDER_RUN_INSTRUCTIONS = 1_000_000;
  private static final long WIDER_RUN_BYTES = 16 << 20;
  private static final int BLOCKS_WANTED = 3;

  /** Idle warps make a wide block cost more than the reference, but not this many times more. */
  private static final int SLOWDOWN_OF_A_HANG = 200;

  private final Subject standard;
  private final Reference reference;
  private final Map<Sizes, Outcome> expected = new ConcurrentHashMap<>();
  private final Map<Sizes, Boolean> affordable = new ConcurrentHashMap<>();

  /** Takes the reference, and the subject that it names. */
  public ShapeChecker(Reference reference, Subject standard) {
    this.reference = reference;
    this.standard = standard;
  }

  /** Returns why the subject must not be offered, if it must not. */
  public Optional<String> objection(Subject subject) {
    Optional<Sizes> common = SizeSearch.accepted(reference.sizes(), List.of(subject, standard));
    if (common.isEmpty()) {
      return Optional.of(
          "could not be checked: at %s, %s"
              .formatted(reference.sizes(), subject.objection(reference.sizes()).orElse("")));
    }
    return compare(subject, common.get())
        .or(
            () -> {
              Sizes wider = reference.cornersOnly() ? common.get() : wider(subject, common.get());
              return wider.equals(common.get()) ? Optional.empty() : compare(subject, wider);
            });
  }

  /** A block that spans the whole problem hides its faults, so the sizes grow to give it rivals. */
  private Sizes wider(Subject subject, Sizes start) {
    List<SizeRange> covered =
        subject.description().sizes().stream()
            .filter(range -> SizeRole.of(subject, range) == SizeRole.THREADS)
            .toList();
    return SizeSearch.grow(
        start,
        covered,
        (sizes, range) -> {
          Sizes larger = CheckSizes.larger(subject, sizes, range);
          long[] grid = subject.grid(sizes);
          long[] limit = subject.grid(sizes.with(range, 1 << 12));
          boolean helps =
              IntStream.range(0, grid.length)
                  .anyMatch(axis -> grid[axis] < BLOCKS_WANTED && limit[axis] > grid[axis]);
          return helps ? larger : sizes;
        },
        sizes -> subject.accepts(sizes) && affordable.computeIfAbsent(sizes, this::canAfford));
  }

  private boolean canAfford(Sizes sizes) {
    return standard.accepts(sizes)
        && standard.arrayBytes(sizes) <= WIDER_RUN_BYTES
        && run(standard, sizes, WIDER_RUN_INSTRUCTIONS) instanceof Finished finished
        && expected.computeIfAbsent(sizes, key -> finished) instanceof Finished;
  }

  private Outcome run(Subject subject, Sizes sizes, long budget) {
    return Outcome.of(subject, sizes, budget, reference.cornersOnly());
  }

  private Optional<String> compare(Subject subject, Sizes sizes) {
    Outcome wanted =
        expected.computeIfAbsent(
            sizes, key -> run(standard, key, 10 * CheckSizes.HANG_INSTRUCTIONS));
    if (!(wanted instanceof Finished right)) {
      return Optional.of(
          "could not be checked: where it can run, %s fails %s"
              .formatted(standard.configuration(), ((Faulted) wanted).fault().getMessage()));
    }
    long budget = WIDER_RUN_INSTRUCTIONS + SLOWDOWN_OF_A_HANG * right.instructions();
    Outcome outcome = run(subject, sizes, budget);
    if (outcome instanceof Finished finished) {
      return finished
          .difference(right, reference.bySum())
          .map(
              what ->
                  "wrong result at %s: %s as on %s"
                      .formatted(sizes, what, standard.configuration()));
    }
    return Optional.of(String.valueOf(((Faulted) outcome).fault().getMessage()));
  }
}
