package dev.warpfit.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.warpfit.BadInputException;
import dev.warpfit.WarpfitException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BiConsumer;

/** The profiling JVM. Its arguments are the settings of {@link ProfileMojo}. */
final class PackagerMain {
  private PackagerMain() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    BiConsumer<Level, String> log =
        (level, message) -> message.lines().forEach(line -> out.println(level.mark() + line));
    try {
      new Packager(Path.of(args[1]), Architectures.parse(args[3]), budget(args[4]), log)
          .run(Path.of(args[0]), Path.of(args[2]));
    } catch (WarpfitException e) {
      log.accept(Level.FAILURE, String.valueOf(e.getMessage()));
    } catch (IOException | UncheckedIOException e) {
      log.accept(Level.FAILURE, "cannot package the kernels: " + e);
    }
  }

  private static Duration budget(String seconds) {
    if (Integer.parseInt(seconds) < 1) {
      throw new BadInputException("budgetSeconds must be at least 1, not " + seconds);
    }
    return Duration.ofSeconds(Integer.parseInt(seconds));
  }
}
