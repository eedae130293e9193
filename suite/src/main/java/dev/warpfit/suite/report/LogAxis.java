package dev.warpfit.suite.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Maps positive values from low to high onto positions from start to end, logarithmically. */
record LogAxis(double low, double high, double start, double end) {
  private static final double[] RATIO_TICKS = {1, 1.1, 1.2, 1.5, 2, 3, 5, 10, 20, 50, 100, 1000};

  /** Returns an axis from 1 to the first round ratio that holds {@code worst}. */
  static LogAxis ofRatios(double worst, double start, double end) {
    for (double tick : RATIO_TICKS) {
      if (tick > 1 && tick >= worst) {
        return new LogAxis(1, tick, start, end);
      }
    }
    return new LogAxis(1, worst, start, end);
  }

  /** Returns an axis of whole decades around the values. */
  static LogAxis ofDecades(double low, double high, double start, double end) {
    double first = Math.floor(Math.log10(low));
    double last = Math.max(first + 1, Math.ceil(Math.log10(high)));
    return new LogAxis(Math.pow(10, first), Math.pow(10, last), start, end);
  }

  double position(double value) {
    double share = high == low ? 0.5 : Math.log(value / low) / Math.log(high / low);
    return start + share * (end - start);
  }

  /** Returns round ratios on the axis, at least {@code gap} apart. */
  List<Double> ratioTicks(double gap) {
    return spaced(Arrays.stream(RATIO_TICKS).filter(tick -> tick <= high).boxed().toList(), gap);
  }

  /** Returns powers of ten on the axis, at least {@code gap} apart. */
  List<Double> decadeTicks(double gap) {
    int decades = (int) Math.round(Math.log10(high / low));
    return spaced(
        IntStream.rangeClosed(0, decades).mapToObj(d -> low * Math.pow(10, d)).toList(), gap);
  }

  private List<Double> spaced(List<Double> ticks, double gap) {
    List<Double> kept = new ArrayList<>();
    for (double tick : ticks) {
      if (kept.isEmpty() || Math.abs(position(tick) - position(kept.get(kept.size() - 1))) >= gap) {
        kept.add(tick);
      }
    }
    return kept;
  }
}
