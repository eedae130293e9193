package dev.warpfit.profiler.correction;

import dev.warpfit.BadInputException;
import dev.warpfit.Choice;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.profiler.candidate.Configuration;
import dev.warpfit.profiler.timings.Timing;
import dev.warpfit.program.Chooser;
import dev.warpfit.program.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Sorts timings by their sizes, and matches them to a program's candidates. */
final class Anchors {
  /** Each anchor lengthens every later choice by two instructions. */
  private static final int MOST = 16;

  private Anchors() {}

  /** Returns the sizes at which a launch that the program offers was timed, smallest first. */
  static List<Anchor> of(Program program, GpuSpec gpu, List<Timing> timings) {
    Map<Map<String, Long>, Map<Configuration, Double>> bySizes = new LinkedHashMap<>();
    for (Timing timing : timings) {
      bySizes
          .computeIfAbsent(timing.sizes(), sizes -> new HashMap<>())
          .put(new Configuration(timing.block(), timing.tunables()), timing.milliseconds());
    }
    Chooser chooser = Chooser.of(program, gpu);
    List<Anchor> anchors = new ArrayList<>();
    bySizes.forEach(
        (sizes, times) -> at(chooser, program.sizesInOrder(sizes), times).ifPresent(anchors::add));
    anchors.sort(Comparator.comparingDouble(Anchor::volume).thenComparing(Anchor::label));
    return anchors;
  }

  /** Thins out many anchors evenly, and first those that compare no shapes. */
  static List<Anchor> thinned(List<Anchor> anchors) {
    List<Anchor> comparing = anchors.stream().filter(anchor -> anchor.timings() > 1).toList();
    List<Anchor> kept = anchors.size() <= MOST || comparing.isEmpty() ? anchors : comparing;
    return kept.size() <= MOST
        ? kept
        : IntStream.range(0, MOST)
            .mapToObj(i -> kept.get(i * (kept.size() - 1) / (MOST - 1)))
            .toList();
  }

  private static Optional<Anchor> at(
      Chooser chooser, long[] sizes, Map<Configuration, Double> times) {
    List<Choice> ranking;
    try {
      ranking = chooser.rank(sizes);
    } catch (BadInputException nothingToLaunch) {
      return Optional.empty();
    }
    double[] predicted = new double[chooser.program().candidates().size()];
    Map<Integer, Double> measured = new HashMap<>();
    for (Choice choice : ranking) {
      predicted[choice.candidate()] = choice.predictedMs();
      Double time = times.get(new Configuration(choice.block(), choice.tunables()));
      if (time != null && time > 0 && Double.isFinite(Math.log(time / choice.predictedMs()))) {
        measured.put(choice.candidate(), time);
      }
    }
    return measured.isEmpty()
        ? Optional.empty()
        : Optional.of(new Anchor(sizes, predicted, measured));
  }
}
