package dev.warpfit.suite.compare;

import dev.warpfit.BadInputException;
import dev.warpfit.Choice;
import dev.warpfit.profiler.measure.TimingSizes;
import dev.warpfit.program.Chooser;
import dev.warpfit.program.Program;
import dev.warpfit.program.SizeRange;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Picks the sizes that a command leaves open: powers of two, from where a launch costs more than
 * its overhead to where it would take too long, or too much memory, to time on every shape.
 */
final class SizeSweep {
  private static final int POINTS = 5;
  private static final int LARGEST_EXPONENT = 30;
  private static final double SHORTEST_MS = 0.02;
  private static final double LONGEST_MS = 200;
  private static final double MAX_BYTES = 1 << 30;

  private SizeSweep() {}

  /** Returns the given sizes completed in up to five ways, each in the program's order. */
  static List<Map<String, Long>> complete(Chooser chooser, Map<String, Long> given) {
    Program program = chooser.program();
    List<Map<String, Long>> sweep =
        IntStream.rangeClosed(0, LARGEST_EXPONENT)
            .mapToObj(exponent -> filled(program, given, 1L << exponent))
            .distinct()
            .toList();
    List<Map<String, Long>> worthwhile = new ArrayList<>();
    Map<String, Long> fallback = sweep.get(0);
    boolean anyUsable = false;
    for (Map<String, Long> sizes : sweep) {
      Choice choice;
      try {
        choice = chooser.choose(program.sizesInOrder(sizes));
      } catch (BadInputException unusable) {
        continue; // If all are, the fallback reports why.
      }
      if (anyUsable
          && (choice.predictedMs() > LONGEST_MS
              || TimingSizes.arrayBytes(program, choice) > MAX_BYTES)) {
        break;
      }
      anyUsable = true;
      fallback = sizes;
      if (choice.predictedMs() >= SHORTEST_MS) {
        worthwhile.add(sizes);
      }
    }
    int last = worthwhile.size() - 1;
    return worthwhile.isEmpty()
        ? List.of(fallback)
        : IntStream.range(0, POINTS)
            .mapToObj(point -> worthwhile.get(point * last / (POINTS - 1)))
            .distinct()
            .toList();
  }

  private static Map<String, Long> filled(Program program, Map<String, Long> given, long wanted) {
    Map<String, Long> sizes = new LinkedHashMap<>();
    for (SizeRange range : program.sizes()) {
      sizes.put(range.name(), given.getOrDefault(range.name(), TimingSizes.nearest(range, wanted)));
    }
    return sizes;
  }
}
