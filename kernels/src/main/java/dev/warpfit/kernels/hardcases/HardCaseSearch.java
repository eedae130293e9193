package dev.warpfit.kernels.hardcases;

import dev.warpfit.BadInputException;
import dev.warpfit.kernels.Backend;
import java.util.ArrayList;
import java.util.List;

/**
 * A search for every binary64 input in a range whose result has at least a given run: that many
 * identical bits after the round bit. It misses none; what it cannot guarantee it refuses with a
 * {@link BadInputException}. Instances are immutable.
 *
 * <pre>{@code
 * HardCaseSearch.of(ElementaryFunction.EXP, 1, 1 + 0x1p-20, 30).find(Backend.cpu())
 * }</pre>
 */
public final class HardCaseSearch {
  /** The longest run that can be asked for. The cases found are reported with their full runs. */
  public static final int MAX_RUN = 64;

  /** The most inputs that a range may take from a stretch where every input is a case. */
  private static final long MAX_PLATEAU_INPUTS = 1 << 24;

  private final ElementaryFunction function;
  private final long first;
  private final long end;
  private final int run;
  private final ExistenceTest test;
  private final int threads;

  private HardCaseSearch(
      ElementaryFunction function, long first, long end, int run, ExistenceTest test, int threads) {
    this.function = function;
    this.first = first;
    this.end = end;
    this.run = run;
    this.test = test;
    this.threads = threads;
  }

  /** Returns the search of [from, to), by the regular test and on all cores. */
  public static HardCaseSearch of(ElementaryFunction function, double from, double to, int run) {
    long first = Ordinals.of(from);
    long end = Ordinals.of(to);
    if (from >= to) {
      throw new BadInputException(
          "the range "
              + Ordinals.range(first, end)
              + (from == to ? " is empty: it leaves out its upper end" : " is reversed"));
    }
    function.requireSupported(from, Math.nextDown(to));
    if (run < 1 || run > MAX_RUN) {
      throw new BadInputException("the run must be from 1 to " + MAX_RUN + ", not " + run);
    }
    double plateau = function.series().plateau(run);
    long edge = Ordinals.of(plateau);
    if (Math.min(end, edge) > Math.max(first, -edge) + MAX_PLATEAU_INPUTS) {
      throw new BadInputException(
          "every input of %s with a magnitude below %s has a run of %s or more, and the range"
                  .formatted(function, Ordinals.hex(plateau), run)
              + " holds over 2^24 of them. Search the negative and the positive inputs apart,"
              + " each further from zero");
    }
    int cores = Runtime.getRuntime().availableProcessors();
    return new HardCaseSearch(function, first, end, run, ExistenceTest.REGULAR, cores);
  }

  /** Returns this search with another existence test. */
  public HardCaseSearch withTest(ExistenceTest test) {
    return new HardCaseSearch(function, first, end, run, test, threads);
  }

  /** Returns this search with another number of CPU threads. */
  public HardCaseSearch withThreads(int threads) {
    if (threads < 1) {
      throw new BadInputException("a search needs at least one thread, not " + threads);
    }
    return new HardCaseSearch(function, first, end, run, test, threads);
  }

  /** Returns what is left of this search once it has {@linkplain SearchListener#reached} next. */
  public HardCaseSearch resumedAt(double next) {
    long ordinal = Ordinals.of(next);
    if (ordinal < first || ordinal > end) {
      throw new BadInputException(
          Ordinals.hex(next) + " is outside the range " + Ordinals.range(first, end));
    }
    return new HardCaseSearch(function, ordinal, end, run, test, threads);
  }

  /** Returns how many inputs the range holds. */
  public long inputs() {
    return end - first;
  }

  /** Returns all cases, in ascending order. */
  public List<HardCase> find(Backend backend) {
    List<HardCase> cases = new ArrayList<>();
    find(backend, cases::add);
    return List.copyOf(cases);
  }

  /** Reports the cases as they are found. The memory used does not depend on the range. */
  public void find(Backend backend, SearchListener listener) {
    try (Sieve sieve = backend.isCpu() ? new CpuSieve(test) : new GpuSieve(backend, test)) {
      new Sweep(function, run, sieve, threads).search(first, end, listener);
    }
  }

  /**
   * Reports the same cases with no existence test, by stepping through every input on the CPU. This
   * is hundreds of times slower, and serves as a cross-check.
   */
  public void scanUnfiltered(SearchListener listener) {
    new Sweep(function, run, new CpuSieve(null), threads).search(first, end, listener);
  }

  /** Returns the function, the range and the run: all that the cases depend on. */
  @Override
  public String toString() {
    return function + " on " + Ordinals.range(first, end) + " with run " + run;
  }
}
