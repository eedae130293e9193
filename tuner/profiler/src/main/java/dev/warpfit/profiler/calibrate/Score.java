package dev.warpfit.profiler.calibrate;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How good predictions are.
 *
 * @param geometricMean of the choices' slowdowns
 * @param medianError of the predicted times, over all launches
 */
public record Score(double geometricMean, double worst, double medianError) {
  public static Score of(List<Prediction> predictions) {
    double[] slowdowns = predictions.stream().mapToDouble(Prediction::slowdown).toArray();
    double[] errors = predictions.stream().flatMapToDouble(Prediction::errors).toArray();
    return new Score(
        StatUtils.geometricMean(slowdowns),
        StatUtils.max(slowdowns),
        StatUtils.percentile(errors, 50));
  }
}
