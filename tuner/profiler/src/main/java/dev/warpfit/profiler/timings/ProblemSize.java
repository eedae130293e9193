package dev.warpfit.profiler.timings;

import dev.warpfit.Dim3;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.program.Evaluation;
import dev.warpfit.program.Outputs;
import dev.warpfit.program.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the sizes behind a Kernel Tuner problem size. That is the extent to cover with threads, so
 * the right sizes are those at which the program's grids cover just that.
 */
final class ProblemSize {
  private static final int MAX_SIZES = 4;

  private ProblemSize() {}

  /** Returns the program's sizes, or none unless one reading of the extents fits best. */
  static Map<String, Long> sizesOf(Program program, List<Long> extents) {
    if (extents.isEmpty() || program.sizes().size() > MAX_SIZES) {
      return Map.of();
    }
    Map<String, Double> figures = Catalogue.all().get(0).figures();
    List<Evaluation> grid =
        Outputs.GRID.stream().map(axis -> Evaluation.of(program, figures, axis)).toList();
    Map<List<Long>, Integer> fits = new HashMap<>();
    for (List<Long> sizes : readings(extents, program.sizes().size())) {
      fits.put(sizes, fittingCandidates(program, grid, sizes, extents));
    }
    int most = Collections.max(fits.values());
    fits.values().removeIf(count -> count < most);
    Map<String, Long> named = new LinkedHashMap<>();
    if (most > 0 && fits.size() == 1) {
      List<Long> sizes = fits.keySet().iterator().next();
      program.sizeNames().forEach(name -> named.put(name, sizes.get(named.size())));
    }
    return named;
  }

  private static List<List<Long>> readings(List<Long> extents, int sizes) {
    if (sizes == 0) {
      return List.of(List.of());
    }
    List<List<Long>> readings = new ArrayList<>();
    for (List<Long> start : readings(extents, sizes - 1)) {
      for (long extent : extents) {
        List<Long> reading = new ArrayList<>(start);
        reading.add(extent);
        readings.add(reading);
      }
    }
    return readings;
  }

  private static int fittingCandidates(
      Program program, List<Evaluation> grid, List<Long> sizes, List<Long> extents) {
    long[] values = sizes.stream().mapToLong(Long::longValue).toArray();
    List<double[]> blocks = grid.stream().map(axis -> axis.at(values)).toList();
    int fitting = 0;
    for (int candidate = 0; candidate < program.candidates().size(); candidate++) {
      Dim3 block = program.candidates().get(candidate).block();
      boolean fits = true;
      for (int axis = 0; axis < blocks.size(); axis++) {
        double extent = axis < extents.size() ? extents.get(axis) : 1;
        fits &= blocks.get(axis)[candidate] == Math.ceil(extent / block.toList().get(axis));
      }
      fitting += fits ? 1 : 0;
    }
    return fitting;
  }
}
