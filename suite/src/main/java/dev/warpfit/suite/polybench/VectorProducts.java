package dev.warpfit.suite.polybench;

import static dev.warpfit.suite.polybench.Driver.ALPHA;
import static dev.warpfit.suite.polybench.Driver.BETA;

import dev.warpfit.DeviceFloats;

/** The drivers of the programs that multiply matrices by vectors. */
final class VectorProducts {
  private VectorProducts() {}

  static void atax(Run run, int n) {
    Matrix a = run.random(n, n);
    Matrix x = run.random(n, 1);
    DeviceFloats matrix = run.upload(a);
    DeviceFloats ax = run.zeros(n, 1);
    DeviceFloats result = run.zeros(n, 1);
    run.launch("atax_1", matrix, run.upload(x), ax, n);
    run.launch("atax_2", matrix, ax, result, n);
    run.expect(result, a.transposed().times(a.times(x)));
  }

  static void bicg(Run run, int n) {
    Matrix a = run.random(n, n);
    Matrix r = run.random(n, 1);
    Matrix p = run.random(n, 1);
    DeviceFloats matrix = run.upload(a);
    DeviceFloats s = run.upload(run.random(n, 1));
    DeviceFloats q = run.upload(run.random(n, 1));
    run.launch("bicg_1", matrix, run.upload(r), s, n);
    run.launch("bicg_2", matrix, run.upload(p), q, n);
    run.expect(s, a.transposed().times(r));
    run.expect(q, a.times(p));
  }

  static void mvt(Run run, int n) {
    Matrix a = run.random(n, n);
    Matrix x1 = run.random(n, 1);
    Matrix x2 = run.random(n, 1);
    Matrix y1 = run.random(n, 1);
    Matrix y2 = run.random(n, 1);
    DeviceFloats matrix = run.upload(a);
    DeviceFloats first = run.upload(x1);
    DeviceFloats second = run.upload(x2);
    run.launch("mvt_1", matrix, run.upload(y1), first, n);
    run.launch("mvt_2", matrix, run.upload(y2), second, n);
    run.expect(first, x1.plus(a.times(y1)));
    run.expect(second, x2.plus(a.transposed().times(y2)));
  }

  static void gesummv(Run run, int n) {
    Matrix a = run.random(n, n);
    Matrix b = run.random(n, n);
    Matrix u = run.random(n, 1);
    DeviceFloats t = run.zeros(n, 1);
    DeviceFloats v = run.zeros(n, 1);
    run.launch("gesummv", run.upload(a), run.upload(b), run.upload(u), t, v, ALPHA, BETA, n);
    run.expect(v, a.times(u).times(ALPHA).plus(b.times(u).times(BETA)));
  }
}
