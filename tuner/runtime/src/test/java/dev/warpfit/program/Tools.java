package dev.warpfit.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Runs the compilers that some tests need, and skips those tests where they are missing. */
final class Tools {
  private Tools() {}

  static Path find(String tool) {
    String path = System.getenv("PATH") + File.pathSeparator + "/usr/local/cuda/bin";
    List<Path> found =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(path)
            .map(directory -> Path.of(directory, tool))
            .filter(Files::isExecutable)
            .toList();
    assumeTrue(!found.isEmpty(), tool + " is not installed");
    return found.get(0);
  }

  /** Returns the lines that a command prints on either stream. It must succeed. */
  static List<String> run(Path directory, String input, String... command)
      throws IOException, InterruptedException {
    Path output = directory.resolve("output.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectInput(Files.writeString(directory.resolve("input.txt"), input).toFile())
            .redirectOutput(output.toFile())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    List<String> lines = Files.readAllLines(output);
    assertThat(process.exitValue()).as(() -> String.join("\n", lines)).isZero();
    return lines;
  }
}
