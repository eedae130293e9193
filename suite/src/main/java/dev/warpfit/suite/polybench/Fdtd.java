package dev.warpfit.suite.polybench;

import dev.warpfit.DeviceFloats;

/** The driver of the 2-D finite-difference time-domain solver. */
final class Fdtd {
  private static final int STEPS = 10;

  private Fdtd() {}

  static void run(Run run, int n) {
    Matrix source = run.random(STEPS, 1);
    Matrix ex = run.random(n, n + 1);
    Matrix ey = run.random(n + 1L, n);
    Matrix hz = run.random(n, n);
    DeviceFloats deviceSource = run.upload(source);
    DeviceFloats deviceEx = run.upload(ex);
    DeviceFloats deviceEy = run.upload(ey);
    DeviceFloats deviceHz = run.upload(hz);
    for (int t = 0; t < STEPS; t++) {
      run.launch("fdtd_1", deviceSource, deviceEy, deviceHz, t, n);
      run.launch("fdtd_2", deviceEx, deviceHz, n);
      run.launch("fdtd_3", deviceEx, deviceEy, deviceHz, n);
      step(source.at(t, 0), ex, ey, hz, n);
    }
    run.expect(deviceEx, ex);
    run.expect(deviceEy, ey);
    run.expect(deviceHz, hz);
  }

  private static void step(double source, Matrix ex, Matrix ey, Matrix hz, int n) {
    for (int i = 0; i < n; i++) {
      ey.set(0, i, source);
      for (int j = 1; j < n; j++) {
        ey.add(j, i, -0.5 * (hz.at(j, i) - hz.at(j - 1, i)));
        ex.add(i, j, -0.5 * (hz.at(i, j) - hz.at(i, j - 1)));
      }
    }
    for (int y = 0; y < n; y++) {
      for (int x = 0; x < n; x++) {
        hz.add(y, x, -0.7 * (ex.at(y, x + 1) - ex.at(y, x) + ey.at(y + 1, x) - ey.at(y, x)));
      }
    }
  }
}
