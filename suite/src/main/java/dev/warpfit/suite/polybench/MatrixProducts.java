package dev.warpfit.suite.polybench;

import static dev.warpfit.suite.polybench.Driver.ALPHA;
import static dev.warpfit.suite.polybench.Driver.BETA;

import dev.warpfit.DeviceFloats;

/** The drivers of the programs that multiply matrices. */
final class MatrixProducts {
  private MatrixProducts() {}

  static void gemm(Run run, int n) {
    Matrix a = run.random(n, n);
    Matrix b = run.random(n, n);
    Matrix c = run.random(n, n);
    DeviceFloats result = run.upload(c);
    run.launch("gemm", run.upload(a), run.upload(b), result, ALPHA, BETA, n);
    run.expect(result, a.times(b).times(ALPHA).plus(c.times(BETA)));
  }

  static void twoMm(Run run, int n) {
    Matrix a = run.random(n, n);
    Matrix b = run.random(n, n);
    Matrix d = run.random(n, n);
    DeviceFloats ab = product(run, "mm2_1", run.upload(a), run.upload(b), n);
    run.expect(product(run, "mm2_2", ab, run.upload(d), n), a.times(b).times(d));
  }

  static void threeMm(Run run, int n) {
    Matrix a = run.random(n, n);
    Matrix b = run.random(n, n);
    Matrix c = run.random(n, n);
    Matrix d = run.random(n, n);
    DeviceFloats ab = product(run, "mm3_1", run.upload(a), run.upload(b), n);
    DeviceFloats cd = product(run, "mm3_2", run.upload(c), run.upload(d), n);
    run.expect(product(run, "mm3_3", ab, cd, n), a.times(b).times(c.times(d)));
  }

  static void syrk(Run run, int n) {
    Matrix a = run.random(n, n);
    Matrix c = run.random(n, n);
    DeviceFloats result = run.upload(c);
    run.launch("syrk", run.upload(a), result, ALPHA, BETA, n);
    run.expect(result, a.times(a.transposed()).times(ALPHA).plus(c.times(BETA)));
  }

  static void syr2k(Run run, int n) {
    Matrix a = run.random(n, n);
    Matrix b = run.random(n, n);
    Matrix c = run.random(n, n);
    DeviceFloats result = run.upload(c);
    run.launch("syr2k", run.upload(a), run.upload(b), result, ALPHA, BETA, n);
    Matrix half = a.times(b.transposed());
    run.expect(result, half.plus(half.transposed()).times(ALPHA).plus(c.times(BETA)));
  }

  private static DeviceFloats product(
      Run run, String kernel, DeviceFloats left, DeviceFloats right, int n) {
    DeviceFloats product = run.zeros(n, n);
    run.launch(kernel, left, right, product, n);
    return product;
  }
}
