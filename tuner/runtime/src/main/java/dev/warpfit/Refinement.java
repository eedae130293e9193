package dev.warpfit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The shapes that proved fastest in an application's own launches, by kernel, GPU and range of
 * sizes. Hand one to {@link Kernel#withRefinement}; any number of kernels and threads may share it.
 */
public final class Refinement {
  /**
   * What a winner holds for.
   *
   * @param hash the program's, so that a winner does not outlive the source it was timed with
   * @param sizesFrom the start of each size's range
   */
  record Key(String kernel, String hash, String gpu, List<Long> sizesFrom) {}

  record Shape(Dim3 block, Map<String, Long> tunables) {}

  private final Map<Key, Shape> winners = new ConcurrentHashMap<>();
  private final Set<Refiner> refiners = ConcurrentHashMap.newKeySet();

  /** Starts with no winner. */
  public Refinement() {}

  /**
   * Starts from a saved file, or with no winner if the file does not exist yet.
   *
   * @throws BadInputException if the file is damaged or of a newer format
   */
  public static Refinement load(Path file) {
    Refinement refinement = new Refinement();
    if (!Files.notExists(file)) {
      refinement.winners.putAll(RefinementFile.read(file));
    }
    return refinement;
  }

  /** Replaces the file, in one step, with the winners so far. It does not wait for the GPU. */
  public void save(Path file) {
    refiners.forEach(Refiner::collect);
    RefinementFile.write(Map.copyOf(winners), file);
  }

  /** Returns how many ranges of sizes have a winner. */
  public int settledRanges() {
    refiners.forEach(Refiner::collect);
    return winners.size();
  }

  @Nullable Shape winner(Key key) {
    return winners.get(key);
  }

  void settle(Key key, Shape winner) {
    winners.put(key, winner);
  }

  /** Returns the refiners on open GPUs, which may hold times that nobody has read yet. */
  Set<Refiner> refiners() {
    return refiners;
  }
}
