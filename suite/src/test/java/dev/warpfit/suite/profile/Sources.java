package dev.warpfit.suite.profile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Kernels as a user would write them, in a directory of the test's. */
final class Sources {
  static final String BLEND =
      """
      namespace image {
      __global__ void blend(const float* a, float* b, int height, int width) {
        int x = blockIdx.x * blockDim.x + threadIdx.x;
        int y = blockIdx.y * blockDim.y + threadIdx.y;
        if (x < width && y < height) b[y * width + x] += 0.5f * a[y * width + x];
      }
      }
      """;

  static final String BLEND_DESCRIPTION =
      """
      kernel = "image::blend"
      sizes = ["height", "width"]
      threads = ["width", "height"]
      args = [
        { name = "a", type = "const float*", length = "height * width" },
        { name = "b", type = "float*", length = "height * width" },
        { name = "height", type = "int", value = "height" },
        { name = "width", type = "int", value = "width" },
      ]
      """;

  /** Fits any kernel {@code line(float* v, int n)}. */
  static final String LINE_DESCRIPTION =
      """
      kernel = "line"
      sizes = ["n"]
      threads = ["n"]
      args = [
        { name = "v", type = "float*", length = "n" },
        { name = "n", type = "int", value = "n" },
      ]
      """;

  private Sources() {}

  /** Returns a kernel with this body, in which {@code i} is the thread's index. */
  static String line(String body) {
    return "__global__ void line(float* v, int n) {\n"
        + "  int i = blockIdx.x * blockDim.x + threadIdx.x;\n"
        + body
        + "\n}\n";
  }

  /** Writes both files and returns the description. */
  static Path write(Path directory, String name, String source, String description)
      throws IOException {
    Files.writeString(directory.resolve(name + ".cu"), source);
    return Files.writeString(
        directory.resolve(name + ".toml"), "source = \"" + name + ".cu\"\n" + description);
  }
}
