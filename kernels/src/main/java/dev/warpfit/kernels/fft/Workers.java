package dev.warpfit.kernels.fft;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares a range of indices among the caller and threads of the common pool. */
record Workers(int threads) {
  /** Words in a chunk: enough to hide the shared counter, few enough to end together. */
  private static final int CHUNK_WORDS = 1 << 12;

  static Workers allCores() {
    return new Workers(Runtime.getRuntime().availableProcessors());
  }

  /**
   * Visits every index below {@code count}, each of which stands for {@code wordsEach} words. Each
   * thread asks {@code worker} for a visitor of its own.
   */
  void forEach(int count, int wordsEach, Supplier<IntConsumer> worker) {
    int chunk = Math.max(1, CHUNK_WORDS / wordsEach);
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Math.min(threads, (count + chunk - 1) / chunk))
        .parallel()
        .forEach(
            thread -> {
              IntConsumer visitor = worker.get();
              for (int from = next.getAndAdd(chunk); from < count; from = next.getAndAdd(chunk)) {
                for (int i = from; i < Math.min(count, from + chunk); i++) {
                  visitor.accept(i);
                }
              }
            });
  }
}
