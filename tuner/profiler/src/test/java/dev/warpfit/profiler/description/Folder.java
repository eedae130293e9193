package dev.warpfit.profiler.description;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A user's folder of sources and descriptions. */
public record Folder(Path path) {
  public static final String SCALE_SOURCE =
      """
      __global__ void scale(float* x, float factor, int n) {
        int i = blockIdx.x * blockDim.x + threadIdx.x;
        if (i < n) x[i] *= factor;
      }
      """;

  public static final String SCALE =
      """
      source = "scale.cu"
      kernel = "scale"
      sizes = ["n"]
      threads = ["n"]
      args = [
        { name = "x", type = "float*", length = "n" },
        { name = "factor", type = "float", value = 2.0 },
        { name = "n", type = "int", value = "n" },
      ]
      """;

  public static void assertRefused(ThrowingCallable action, String... words) {
    assertThatThrownBy(action).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
  }

  public Path write(String name, String text) {
    return write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  public Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(path.resolve(name).getParent());
      return Files.write(path.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Saves the two texts as scale.cu and scale.toml, and reads the description. */
  public KernelDescription describe(String source, String description) {
    write("scale.cu", source);
    return Descriptions.read(write("scale.toml", description));
  }

  public KernelDescription describe(String description) {
    return describe(SCALE_SOURCE, description);
  }
}
