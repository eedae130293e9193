package dev.warpfit.suite.polybench;

import dev.warpfit.DeviceFloats;

/** The drivers of correlation and covariance, over n variables of n observations each. */
final class Statistics {
  private static final double TINY_DEVIATION = 0.005;

  private Statistics() {}

  static void correlation(Run run, int n) {
    Matrix data = run.random(n, n);
    DeviceFloats deviceData = run.upload(data.fromOne());
    DeviceFloats mean = run.upload(run.random(n + 1L, 1));
    DeviceFloats deviation = run.upload(run.random(n + 1L, 1));
    // No thread owns the last entry of the diagonal.
    DeviceFloats result = run.upload(Matrix.of(n + 1L, n + 1, (i, j) -> i == n && j == n ? 1 : 0));
    run.launch("corr_mean", deviceData, mean, n);
    run.launch("corr_std", deviceData, mean, deviation, n);
    run.launch("corr_center", mean, deviation, deviceData, n);
    run.launch("corr", deviceData, result, n);

    Matrix products = centredProducts(data, n).times(1.0 / n);
    Matrix reference =
        Matrix.of(
            n,
            n,
            (i, j) ->
                i == j ? 1 : products.at(i, j) / (deviation(products, i) * deviation(products, j)));
    run.expect(result, reference.fromOne());
  }

  static void covariance(Run run, int n) {
    Matrix data = run.random(n, n);
    DeviceFloats deviceData = run.upload(data.fromOne());
    DeviceFloats mean = run.upload(run.random(n + 1L, 1));
    DeviceFloats result = run.upload(run.random(n, n).fromOne());
    run.launch("covar_mean", deviceData, mean, n);
    run.launch("covar_center", mean, deviceData, n);
    run.launch("covar", deviceData, result, n);
    run.expect(result, centredProducts(data, n).fromOne());
  }

  private static Matrix centredProducts(Matrix data, int n) {
    Matrix means = Matrix.of(1, n, (i, j) -> 1.0 / n).times(data);
    Matrix centred = Matrix.of(n, n, (i, j) -> data.at(i, j) - means.at(0, j));
    return centred.transposed().times(centred);
  }

  private static double deviation(Matrix covariances, int variable) {
    double deviation = Math.sqrt(covariances.at(variable, variable));
    return deviation <= TINY_DEVIATION ? 1 : deviation;
  }
}
