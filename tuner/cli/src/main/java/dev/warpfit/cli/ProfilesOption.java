package dev.warpfit.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.program.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --profiles} option, as a mixin. */
public final class ProfilesOption {
  @Option(
      names = "--profiles",
      paramLabel = "DIR",
      description = "The directory of stored programs and samples. Default: ./profiles.")
  private Path directory = Programs.DEFAULT_DIRECTORY;

  public ProfilesOption() {}

  /** Returns the directory, which need not exist yet. */
  public Path directory() {
    if (Files.exists(directory) && !Files.isDirectory(directory)) {
      throw new BadInputException("--profiles " + directory + " is not a directory");
    }
    return directory;
  }
}
