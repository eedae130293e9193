package dev.warpfit.profiler;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.description.Descriptions;
import dev.warpfit.profiler.description.KernelDescription;
import dev.warpfit.program.Program;
import dev.warpfit.program.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Ties the programs of a directory to their descriptions, so that none outlives its source. */
public final class Origins {
  private static final Pattern DESCRIPTION = Pattern.compile("(?i).*\\.(toml|json|cu|ptx)");

  private final Path directory;
  private final Consumer<String> warnings;

  /**
   * Looks in a directory, and then among the bundled programs.
   *
   * @param warnings hears of a description that is there but cannot be read
   */
  public Origins(Path directory, Consumer<String> warnings) {
    this.directory = directory;
    this.warnings = warnings;
  }

  /**
   * Returns the program of a kernel's name or of a description file.
   *
   * @throws BadInputException if there is none, or it is damaged or stale
   */
  public Program current(String nameOrFile) {
    if (DESCRIPTION.matcher(nameOrFile).matches() && new File(nameOrFile).isFile()) {
      return current(Descriptions.read(Path.of(nameOrFile)), nameOrFile);
    }
    if (nameOrFile.endsWith(".toml")) {
      throw new BadInputException(nameOrFile + ": no such file");
    }
    return checked(Programs.lookUp(nameOrFile, directory).orElseGet(() -> missing(nameOrFile)));
  }

  /** Always fails: with the bundled kernels that the name may mean, or else as any look-up does. */
  private Program missing(String name) {
    List<String> meant =
        Descriptions.bundledNames().stream()
            .filter(bundled -> bundled.endsWith("/" + name) || bundled.startsWith(name + "/"))
            .toList();
    if (meant.isEmpty()) {
      return Programs.find(name, directory);
    }
    throw new BadInputException(
        "there is no program for %s in %s; %s, or name a bundled one: %s"
            .formatted(
                name,
                directory,
                Programs.remedy(name + ".toml", directory),
                String.join(", ", meant)));
  }

  /** Returns the program, or refuses it if it is stale. */
  public Program checked(Program program) {
    Optional<String> complaint = staleness(program);
    if (complaint.isPresent()) {
      throw new BadInputException(complaint.get());
    }
    return program;
  }

  /**
   * Returns what to tell the user if a program is stale. One that came without its source is not.
   */
  public Optional<String> staleness(Program program) {
    try {
      String noted = program.notes().description();
      if (noted.isEmpty()) {
        return Descriptions.bundledNames().contains(program.name())
            ? complaint(program, Descriptions.resolve(program.name()).get(0), program.name())
            : Optional.empty();
      }
      Path file = real(directory).resolve(noted).normalize();
      if (!Files.isRegularFile(file)) {
        return Optional.empty();
      }
      Path here = real(Path.of(""));
      Path shown = file.startsWith(here) ? here.relativize(file) : file;
      return complaint(program, Descriptions.read(shown, program.name()), shown.toString());
    } catch (BadInputException e) {
      warnings.accept("cannot tell whether " + program.name() + " is stale: " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Notes where the description lies, in a way that survives moving it with the directory. */
  static Program noted(Program program, KernelDescription description, Path directory) {
    Path file = description.file();
    if (!file.getFileSystem().equals(FileSystems.getDefault())
        || Descriptions.bundledNames().contains(description.name())) {
      return program;
    }
    // The file itself may be a link, and its source is looked for beside the link.
    Path located = real(file.toAbsolutePath().resolveSibling(".")).resolve(file.getFileName());
    Path from = real(directory);
    Path path = located.startsWith(from.getRoot()) ? from.relativize(located) : located;
    return program.withNotes(
        program.notes().withDescription(path.toString().replace(File.separatorChar, '/')));
  }

  private Program current(KernelDescription description, String source) {
    Program program =
        Programs.lookUp(description.name(), directory)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "%s has no program in %s; %s"
                            .formatted(source, directory, Programs.remedy(source, directory))));
    Optional<String> complaint = complaint(program, description, source);
    if (complaint.isPresent()) {
      throw new BadInputException(complaint.get());
    }
    return program;
  }

  private Optional<String> complaint(
      Program program, KernelDescription description, String source) {
    return Profiler.hash(description).equals(program.hash())
        ? Optional.empty()
        : Optional.of(
            "the program of %s is stale: its source, options or description have changed; %s"
                .formatted(program.name(), Programs.remedy(source, directory)));
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.toAbsolutePath().normalize();
    }
  }
}
