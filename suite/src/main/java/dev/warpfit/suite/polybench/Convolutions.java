package dev.warpfit.suite.polybench;

import dev.warpfit.DeviceFloats;
import java.util.List;

/** The drivers of the two convolutions. A cube is held as n planes of n rows each. */
final class Convolutions {
  private record Tap(int dz, int dy, int dx, double weight) {}

  private static final List<Tap> PLANE_TAPS =
      List.of(
          new Tap(0, -1, -1, 0.2),
          new Tap(0, -1, 0, 0.5),
          new Tap(0, -1, 1, -0.8),
          new Tap(0, 0, -1, -0.3),
          new Tap(0, 0, 0, 0.6),
          new Tap(0, 0, 1, -0.9),
          new Tap(0, 1, -1, 0.4),
          new Tap(0, 1, 0, 0.7),
          new Tap(0, 1, 1, 0.1));
  private static final List<Tap> CUBE_TAPS =
      List.of(
          new Tap(-1, -1, -1, 0.2),
          new Tap(1, -1, -1, 0.4),
          new Tap(0, -1, 0, -0.3),
          new Tap(0, 0, 0, 0.6),
          new Tap(0, 1, 0, -0.9),
          new Tap(-1, -1, 1, 0.5),
          new Tap(-1, 0, 1, 0.7),
          new Tap(-1, 1, 1, -0.8),
          new Tap(1, -1, 1, 0.1),
          new Tap(1, 0, 1, -0.2),
          new Tap(1, 1, 1, 0.3));

  private Convolutions() {}

  static void plane(Run run, int n) {
    Matrix a = run.random(n, n);
    Matrix b = run.random(n, n);
    DeviceFloats result = run.upload(b);
    run.launch("conv2d", run.upload(a), result, n);
    convolve(PLANE_TAPS, a, b, 0, n);
    run.expect(result, b);
  }

  static void cube(Run run, int n) {
    Matrix a = run.random((long) n * n, n);
    Matrix b = run.random((long) n * n, n);
    DeviceFloats input = run.upload(a);
    DeviceFloats result = run.upload(b);
    for (int z = 1; z < n - 1; z++) {
      run.launch("conv3d", input, result, z, n);
      convolve(CUBE_TAPS, a, b, z, n);
    }
    run.expect(result, b);
  }

  private static void convolve(List<Tap> taps, Matrix a, Matrix b, int z, int n) {
    for (int y = 1; y < n - 1; y++) {
      for (int x = 1; x < n - 1; x++) {
        double sum = 0;
        for (Tap tap : taps) {
          sum += tap.weight() * a.at((z + tap.dz()) * n + y + tap.dy(), x + tap.dx());
        }
        b.set(z * n + y, x, sum);
      }
    }
  }
}
