package dev.warpfit.suite.polybench;

import dev.warpfit.DeviceFloats;

/** The driver of the QR decomposition by modified Gram-Schmidt. */
final class GramSchmidt {
  private GramSchmidt() {}

  static void run(Run run, int n) {
    // A heavy diagonal keeps A well conditioned, so that float and double results stay close.
    Matrix a = run.random(n, n).plus(Matrix.of(n, n, (i, j) -> i == j ? 2 * Math.sqrt(n) : 0));
    DeviceFloats deviceA = run.upload(a);
    DeviceFloats deviceQ = run.zeros(n, n);
    DeviceFloats deviceR = run.zeros(n, n);
    for (int c = 0; c < n; c++) {
      run.launch("gramschmidt_1", deviceA, deviceR, c, n);
      run.launch("gramschmidt_2", deviceA, deviceR, deviceQ, c, n);
      run.launch("gramschmidt_3", deviceA, deviceR, deviceQ, c, n);
    }

    Matrix columns = a.transposed();
    Matrix r = Matrix.zeros(n, n);
    for (int c = 0; c < n; c++) {
      r.set(c, c, Math.sqrt(dot(columns, c, c, n)));
      for (int k = 0; k < n; k++) {
        columns.set(c, k, columns.at(c, k) / r.at(c, c));
      }
      for (int later = c + 1; later < n; later++) {
        r.set(c, later, dot(columns, c, later, n));
        for (int k = 0; k < n; k++) {
          columns.add(later, k, -r.at(c, later) * columns.at(c, k));
        }
      }
    }
    run.expect(deviceQ, columns.transposed());
    run.expect(deviceR, r);
  }

  private static double dot(Matrix vectors, int first, int second, int n) {
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += vectors.at(first, k) * vectors.at(second, k);
    }
    return sum;
  }
}
