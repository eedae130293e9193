package dev.warpfit.kernels.hardcases;

import dev.warpfit.WarpfitException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * One pass over a range. Workers approximate, sieve and confirm a few blocks ahead, while the
 * calling thread reports the finished ones in order. Nothing is kept of a reported block.
 */
final class Sweep {
  private static final int BLOCKS_AHEAD_PER_THREAD = 4;

  /** A block with too many candidates is cut into this many. */
  private static final int SPLIT = 4;

  private record Job(
      Piece piece, long first, long end, CompletableFuture<Optional<List<HardCase>>> cases) {}

  private final ElementaryFunction function;
  private final int run;
  private final Sieve sieve;
  private final int threads;
  private final ExecutorService workers;
  private final Deque<Job> jobs = new ArrayDeque<>();
  private volatile boolean stopped;

  Sweep(ElementaryFunction function, int run, Sieve sieve, int threads) {
    this.function = function;
    this.run = run;
    this.sieve = sieve;
    this.threads = threads;
    workers = Executors.newFixedThreadPool(threads);
  }

  /** Searches the ordinals from first up to end. No worker uses the sieve after this returns. */
  void search(long first, long end, SearchListener listener) {
    try {
      for (long next = first; next < end; ) {
        Piece piece = new Piece(function, next, end, run);
        long blockInputs = Math.min(piece.shape().maxInputs(), sparseInputs());
        while (next < piece.end()) {
          long blockEnd = next + Math.min(blockInputs, piece.end() - next);
          jobs.addLast(start(piece, next, blockEnd));
          next = blockEnd;
          reportUntil((long) BLOCKS_AHEAD_PER_THREAD * threads, listener);
        }
      }
      reportUntil(0, listener);
    } finally {
      stopped = true;
      workers.shutdown();
      jobs.forEach(job -> job.cases().exceptionally(failure -> Optional.empty()).join());
    }
  }

  /** Returns how many inputs fill a quarter of the sieve, at the usual one case in 2^(run - 1). */
  private long sparseInputs() {
    return (long) Math.scalb(Sieve.CAPACITY / 4.0, run - 1);
  }

  private void reportUntil(long pending, SearchListener listener) {
    while (jobs.size() > pending) {
      if (Thread.currentThread().isInterrupted()) {
        throw new WarpfitException("the search was interrupted");
      }
      Job job = jobs.removeFirst();
      Optional<List<HardCase>> cases = await(job);
      if (cases.isPresent()) {
        cases.get().forEach(listener::found);
        listener.reached(Ordinals.value(job.end()));
      } else {
        split(job);
      }
    }
  }

  private void split(Job job) {
    long inputs = (job.end() - job.first() + SPLIT - 1) / SPLIT;
    Deque<Job> parts = new ArrayDeque<>();
    for (long first = job.first(); first < job.end(); first += inputs) {
      parts.addFirst(start(job.piece(), first, Math.min(first + inputs, job.end())));
    }
    parts.forEach(jobs::addFirst);
  }

  private Job start(Piece piece, long first, long end) {
    return new Job(
        piece, first, end, CompletableFuture.supplyAsync(() -> cases(piece, first, end), workers));
  }

  private Optional<List<HardCase>> cases(Piece piece, long first, long end) {
    if (stopped) {
      return Optional.empty();
    }
    Optional<long[]> candidates =
        piece.isSingleInput()
            ? Optional.of(new long[] {0})
            : sieve.candidates(piece.block(first, end - first));
    return candidates.map(offsets -> confirm(first, offsets));
  }

  private List<HardCase> confirm(long first, long[] offsets) {
    return Arrays.stream(offsets)
        .takeWhile(offset -> !stopped)
        .mapToDouble(offset -> Ordinals.value(first + offset))
        .mapToObj(x -> new HardCase(x, function.run(x)))
        .filter(candidate -> candidate.run() >= run)
        .toList();
  }

  private static Optional<List<HardCase>> await(Job job) {
    try {
      return job.cases().join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
