package dev.warpfit.profiler.model;

import dev.warpfit.profiler.fit.Fit;
import dev.warpfit.profiler.fit.Fitter;
import dev.warpfit.profiler.sample.Count;
import dev.warpfit.profiler.sample.Sample;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One candidate's counts as functions of the sizes.
 *
 * <p>A size that does not fill whole sectors or lines shifts each row against the last, so that
 * accesses straddle boundaries. That costs each access the same at any scale: the function is
 * fitted at round sizes, and one odd sample gives the surcharge.
 */
final class CountFits {
  private static final MathContext SURCHARGE_DIGITS = new MathContext(4);
  private static final double NEGLIGIBLE_SURCHARGE = 0.002;

  private final Map<Count, Fit> fits = new EnumMap<>(Count.class);
  private final Sampled sampled;
  private final Variables variables;

  CountFits(Sampled sampled, Variables variables) {
    this.sampled = sampled;
    this.variables = variables;
    List<Sample> round = sampled.round();
    Fitter fitter = new Fitter(round.stream().map(this::point).toList());
    Map<List<Double>, Fit> known = new HashMap<>();
    for (Count count : Count.values()) {
      List<Double> values = round.stream().map(sample -> sample.get(count)).toList();
      fits.put(
          count,
          known.computeIfAbsent(
              values, key -> fitter.fit(key.stream().mapToDouble(Double::doubleValue).toArray())));
    }
  }

  Fit get(Count count) {
    return Objects.requireNonNull(fits.get(count));
  }

  /** Returns what each global access adds to a count when the named size is not round. */
  double surcharge(Count count, String size) {
    for (Sample sample : sampled.samples()) {
      double accesses = sample.get(Count.GLOBAL_ACCESSES);
      if (sample.misaligned().equals(size) && count.alignmentBytes() > 0 && accesses > 0) {
        // The odd size may also add a trip of some loop, which the fitted accesses allow for.
        double[] point = point(sample);
        double extra =
            sample.get(count) / accesses
                - get(count).at(point) / Math.max(get(Count.GLOBAL_ACCESSES).at(point), 1e-9);
        return Math.abs(extra) < NEGLIGIBLE_SURCHARGE
            ? 0
            : new BigDecimal(extra, SURCHARGE_DIGITS).doubleValue();
      }
    }
    return 0;
  }

  private double[] point(Sample sample) {
    return variables.at(sampled.subject(), sample.sizes());
  }
}
