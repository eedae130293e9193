package dev.warpfit.suite.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.cli.Formats;
import dev.warpfit.cli.StoredNames;
import dev.warpfit.profiler.Origins;
import dev.warpfit.profiler.description.Descriptions;
import dev.warpfit.profiler.description.KernelDescription;
import dev.warpfit.profiler.timings.ProgramTimings;
import dev.warpfit.profiler.timings.TimingFile;
import dev.warpfit.program.Program;
import dev.warpfit.program.Programs;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The kernels that a command is about, each once: their programs, and their descriptions. */
final class Kernels {
  /** Parts between slashes, none of which starts with a dot. */
  private static final Pattern NAME =
      Pattern.compile("(?!.*(?:^|/)(?:[./]|$))[^\\\\\\p{Cntrl}]{1,200}");

  private final Path directory;
  private final PrintWriter err;
  private final Origins origins;
  private final Map<String, Program> programs = new LinkedHashMap<>();
  private final Map<String, KernelDescription> descriptions = new HashMap<>();

  Kernels(Path directory, PrintWriter err) {
    this.directory = directory;
    this.err = err;
    origins = new Origins(directory, warning -> err.println("warning: " + warning));
  }

  /** Adds a stored program by its name, the one of a description file, or those of a group. */
  void add(String word) {
    if (!addStored(word)) {
      for (KernelDescription description : Descriptions.resolve(word)) {
        // A group stands for its members' names; anything else here is a file.
        boolean grouped = Descriptions.bundledNames().contains(description.name());
        programs.put(description.name(), origins.current(grouped ? description.name() : word));
        descriptions.put(description.name(), description);
      }
    }
  }

  /** Adds the kernels that a file times, and names those that have no program. */
  void addAll(TimingFile file) {
    List<String> unknown = new ArrayList<>();
    List<String> bundled = Descriptions.bundledNames();
    for (String kernel : file.kernels()) {
      if (!addStored(bundled.stream().filter(kernel::equalsIgnoreCase).findFirst().orElse(kernel))
          && !addByFunction(kernel)) {
        unknown.add(kernel);
      }
    }
    String names = Formats.printable(String.join(", ", unknown));
    if (programs.isEmpty()) {
      String problem =
          names.isEmpty()
              ? " does not say which kernel it timed"
              : " times " + names + ", for which no one program was found";
      throw new BadInputException(file.path() + problem + "; name the kernel on the command line");
    }
    if (!unknown.isEmpty()) {
      err.println("Left out, as they have no program: " + names);
    }
  }

  List<Program> programs() {
    return List.copyOf(programs.values());
  }

  /** Returns the description, which says how to fill the arrays when a kernel is timed. */
  KernelDescription description(Program program) {
    return descriptions.computeIfAbsent(
        program.name(),
        name -> {
          if (!Descriptions.bundledNames().contains(name)) {
            throw new BadInputException(
                "to time " + name + " on the GPU, name its description file; or add --predicted");
          }
          return Descriptions.resolve(name).get(0);
        });
  }

  /**
   * Adds the one program of the user's own that has this function. Another's {@code gemm} is not
   * PolyBench's, so the bundled kernels are not searched.
   */
  private boolean addByFunction(String function) {
    Set<String> names = new HashSet<>(StoredNames.in(directory));
    Descriptions.bundledNames().forEach(names::remove);
    names.removeIf(name -> !hasFunction(name, function));
    return names.size() == 1 && addStored(names.iterator().next());
  }

  private boolean hasFunction(String name, String function) {
    try {
      return ProgramTimings.denotes(function, Programs.find(name, directory));
    } catch (BadInputException unreadable) {
      err.println("warning: " + unreadable.getMessage());
      return false;
    }
  }

  private boolean addStored(String name) {
    Optional<Program> stored =
        NAME.matcher(name).matches() ? Programs.lookUp(name, directory) : Optional.empty();
    stored.ifPresent(program -> programs.put(program.name(), origins.checked(program)));
    return stored.isPresent();
  }
}
