package dev.warpfit.maven;

import dev.warpfit.program.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** An application's directories. */
record Project(Path root) {
  Path sources() {
    return root.resolve("src/main/cuda");
  }

  Path profiles() {
    return root.resolve("target/warpfit");
  }

  Path classes() {
    return root.resolve("target/classes");
  }

  Path programs() {
    return classes().resolve(Programs.RESOURCES);
  }

  /** Writes a kernel that fills an array with the value, which a header holds. */
  void addKernel(String name, String value) throws IOException {
    Path description = sources().resolve(name + ".toml");
    Files.createDirectories(description.getParent());
    Files.writeString(description.resolveSibling("value.cuh"), "#define VALUE " + value + "\n");
    Files.writeString(
        description.resolveSibling("fill.cu"),
        """
        #include "value.cuh"
        __global__ void fill(int* out, int n) {
          const int i = blockIdx.x * blockDim.x + threadIdx.x;
          if (i < n) out[i] = VALUE;
        }
        """);
    Files.writeString(
        description,
        """
        source = "fill.cu"
        kernel = "fill"
        sizes = ["n"]
        threads = ["n"]
        blocks = [[64], [128]]
        args = [
          { name = "out", type = "int*", length = "n" },
          { name = "n", type = "int", value = "n" },
        ]
        """);
  }

  /** Returns the packaged files, relative to the folder of programs. */
  List<String> packaged() throws IOException {
    try (Stream<Path> tree = Files.walk(programs())) {
      return tree.filter(Files::isRegularFile)
          .map(file -> programs().relativize(file).toString())
          .sorted()
          .toList();
    }
  }
}
