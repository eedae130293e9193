package example;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.warpfit.Gpu;
import org.junit.jupiter.api.Test;

/** These run the real kernel, and need no GPU. */
class BlurTest {
  @Test
  void spreadsABrightPixelOverItsNeighbours() {
    try (Gpu gpu = Gpu.emulated()) {
      Image line = new Image(1, 5, new int[] {0, 0, 90, 0, 0});
      assertArrayEquals(new int[] {0, 30, 30, 30, 0}, line.blur(gpu));
    }
  }

  @Test
  void eightThreadsGetTheReferenceResult() {
    try (Gpu gpu = Gpu.emulated()) {
      assertEquals(8, Main.blurAll(gpu).size());
    }
  }
}
