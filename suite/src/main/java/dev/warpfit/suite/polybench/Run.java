package dev.warpfit.suite.polybench;

import dev.warpfit.DeviceFloats;
import dev.warpfit.Dim3;
import dev.warpfit.Gpu;
import dev.warpfit.Kernel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** One run of a driver: its inputs, its device arrays, its launches and its error so far. */
final class Run implements AutoCloseable {
  private static final long SEED = 2012;

  private final Gpu gpu;
  private final int n;
  private final SplittableRandom random = new SplittableRandom(SEED);
  private final List<DeviceFloats> arrays = new ArrayList<>();
  private final Map<String, Kernel> kernels = new HashMap<>();
  private final Map<String, Dim3> blocks = new LinkedHashMap<>();
  private int launches;
  private double error;

  Run(Gpu gpu, int n) {
    this.gpu = gpu;
    this.n = n;
  }

  /** Returns floats in [-1, 1): with both signs, a wrong index cannot hide in a large sum. */
  Matrix random(long rows, int columns) {
    return Matrix.of(rows, columns, (row, column) -> random.nextFloat(-1, 1));
  }

  DeviceFloats upload(Matrix matrix) {
    DeviceFloats array = gpu.upload(matrix.toFloats());
    arrays.add(array);
    return array;
  }

  DeviceFloats zeros(long rows, int columns) {
    return upload(Matrix.zeros(rows, columns));
  }

  /** Launches {@code polybench/<name>} on the block that its program chooses. */
  void launch(String name, Object... arguments) {
    Kernel kernel = kernels.computeIfAbsent(name, key -> gpu.load("polybench/" + key));
    blocks.computeIfAbsent(name, key -> kernel.choose(n).block());
    kernel.launch(arguments);
    launches++;
  }

  void expect(DeviceFloats output, Matrix reference) {
    error = Math.max(error, reference.errorOf(output.download()));
  }

  Outcome outcome() {
    return new Outcome(blocks, launches, error);
  }

  @Override
  public void close() {
    arrays.forEach(DeviceFloats::close);
  }
}
