package dev.warpfit;

import dev.warpfit.device.Stopwatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A few shapes that take turns in one range of sizes.
 *
 * <p>Sizes differ from call to call, so each time is divided by the least predicted time at its
 * sizes. A shape scores the least of its times, since cold caches and other work only ever add.
 */
final class Contest {
  static final int ROUNDS = 3;

  /** A shape this much slower than the best is not tried again. */
  private static final double HOPELESS = 1.5;

  private static final class Entrant {
    final int candidate;
    int started;
    int timed;
    double score = Double.POSITIVE_INFINITY;

    Entrant(int candidate) {
      this.candidate = candidate;
    }
  }

  private record Running(Entrant entrant, double unitMs, Stopwatch stopwatch) {}

  private final List<Entrant> entrants;
  private final List<Running> running = new ArrayList<>();
  private boolean closed;

  /** Takes the candidates in the model's order, which breaks ties. */
  Contest(List<Integer> candidates) {
    entrants = candidates.stream().map(Entrant::new).toList();
  }

  /** Returns the next trial, or null if no shape that suits this call needs one. */
  synchronized @Nullable Trial nextTrial(Choice predicted, IntFunction<@Nullable Choice> launchOf) {
    double unitMs = predicted.predictedMs() > 0 ? predicted.predictedMs() : 1;
    List<Entrant> waiting =
        entrants.stream()
            .filter(this::wantsTrial)
            .sorted(Comparator.comparingInt(e -> e.started))
            .toList();
    for (Entrant entrant : waiting) {
      Choice choice = launchOf.apply(entrant.candidate);
      if (choice != null) {
        entrant.started++;
        return new Trial(choice, stopwatch -> launched(entrant, unitMs, stopwatch));
      }
    }
    // Those still waiting do not suit the sizes now in use, and must not hold up the result.
    waiting.forEach(
        entrant -> {
          entrant.started++;
          entrant.timed++;
        });
    return null;
  }

  /** Reads the times that are ready, without waiting for any. */
  synchronized void collect() {
    running.removeIf(Contest::read);
  }

  synchronized OptionalInt winner() {
    boolean over = entrants.stream().allMatch(e -> e.timed == e.started && !wantsTrial(e));
    return over ? OptionalInt.of(leader().candidate) : OptionalInt.empty();
  }

  synchronized void close() {
    closed = true;
    running.forEach(trial -> trial.stopwatch().close());
    running.clear();
  }

  private synchronized void launched(
      Entrant entrant, double unitMs, Optional<Stopwatch> stopwatch) {
    if (stopwatch.isEmpty()) {
      entrant.started--;
    } else if (closed) {
      stopwatch.get().close();
    } else {
      running.add(new Running(entrant, unitMs, stopwatch.get()));
    }
  }

  private static boolean read(Running trial) {
    Entrant entrant = trial.entrant();
    try {
      OptionalDouble milliseconds = trial.stopwatch().poll();
      if (milliseconds.isEmpty()) {
        return false;
      }
      entrant.score = Math.min(entrant.score, milliseconds.getAsDouble() / trial.unitMs());
      entrant.timed++;
    } catch (WarpfitException lost) {
      // A kernel's fault also fails the application's next call, which reports it.
      entrant.started--;
    }
    trial.stopwatch().close();
    return true;
  }

  /** The very first launch pays for cold caches, so its shape gets a second chance. */
  private boolean wantsTrial(Entrant entrant) {
    int timesToJudge = entrant.equals(entrants.get(0)) ? 2 : 1;
    boolean hopeless = entrant.timed >= timesToJudge && entrant.score > HOPELESS * leader().score;
    return entrant.started < ROUNDS && !hopeless;
  }

  private Entrant leader() {
    return entrants.stream().reduce((a, b) -> b.score < a.score ? b : a).orElseThrow();
  }
}
