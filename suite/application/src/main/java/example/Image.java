package example;

import dev.warpfit.DeviceInts;
import dev.warpfit.Gpu;
import java.util.Random;

/** Shades of grey, row by row. */
record Image(int rows, int cols, int[] pixels) {
  static Image noise(int rows, int cols) {
    return new Image(rows, cols, new Random(1).ints(rows * cols, 0, 256).toArray());
  }

  /** Blurs on the GPU, which picks the block and the grid for this image's size. */
  int[] blur(Gpu gpu) {
    try (DeviceInts in = gpu.upload(pixels);
        DeviceInts out = gpu.ints(pixels.length)) {
      gpu.load("blur").launch(in, out, rows, cols);
      return out.download();
    }
  }

  /** Computes the reference result. */
  int[] blurInJava() {
    int[] blurred = new int[pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      int sum = 0;
      for (int tap = 0; tap < 9; tap++) {
        sum += nearest(i / cols + tap / 3 - 1, i % cols + tap % 3 - 1);
      }
      blurred[i] = sum / 9;
    }
    return blurred;
  }

  private int nearest(int row, int col) {
    return pixels[
        Math.max(0, Math.min(row, rows - 1)) * cols + Math.max(0, Math.min(col, cols - 1))];
  }
}
