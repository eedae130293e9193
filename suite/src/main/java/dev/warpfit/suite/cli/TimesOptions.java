package dev.warpfit.suite.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.cli.Formats;
import dev.warpfit.cli.GpuOption;
import dev.warpfit.cli.ProfilesOption;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.profiler.description.Descriptions;
import dev.warpfit.profiler.timings.TimingFile;
import dev.warpfit.profiler.timings.TimingFiles;
import dev.warpfit.program.Program;
import dev.warpfit.program.Programs;
import dev.warpfit.suite.compare.Comparison;
import dev.warpfit.suite.compare.FixedDefault;
import dev.warpfit.suite.compare.Replay;
import dev.warpfit.suite.compare.Request;
import dev.warpfit.suite.compare.Sweep;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where times come from, as a mixin. */
final class TimesOptions {
  @Option(
      names = "--measured",
      paramLabel = "FILE",
      description = "Take the times from a CSV table, a Kernel Tuner cache or T4 results.")
  private @Nullable Path measured;

  @Option(
      names = "--predicted",
      description = "Take the times from the model, even with a GPU attached.")
  private boolean predicted;

  @Mixin private GpuOption gpu = new GpuOption();
  @Mixin private ProfilesOption profiles = new ProfilesOption();

  Optional<Path> file() {
    return Optional.ofNullable(measured);
  }

  Comparison compare(Subjects subjects, FixedDefault fixed, String credit, PrintWriter err) {
    if (measured != null && predicted) {
      throw new BadInputException("--measured and --predicted exclude each other");
    }
    List<Program> programs = programs(subjects.names());
    if (measured != null) {
      TimingFile file = TimingFiles.open(measured);
      Request request =
          new Request(
              programs.isEmpty() ? programsOf(file, err) : programs,
              subjects.sizes(),
              fixed,
              credit);
      return Replay.of(request, file, gpu.isGiven() ? gpu.all(err) : List.of());
    }
    if (programs.isEmpty()) {
      throw new BadInputException(
          "name a kernel or a group, such as polybench, or give --measured");
    }
    Request request = new Request(programs, subjects.sizes(), fixed, credit);
    List<GpuSpec> gpus = gpu.all(err).stream().distinct().toList();
    return Sweep.predicted(request, gpus);
  }

  /** Returns the stored programs of kernels, description files and groups, each once. */
  List<Program> programs(List<String> words) {
    Map<String, Program> programs = new LinkedHashMap<>();
    for (String word : words) {
      List<Program> found =
          stored(word)
              .map(List::of)
              .orElseGet(
                  () ->
                      Descriptions.resolve(word).stream()
                          .map(
                              description ->
                                  Programs.find(description.name(), profiles.directory()))
                          .toList());
      found.forEach(program -> programs.putIfAbsent(program.name(), program));
    }
    return List.copyOf(programs.values());
  }

  private Optional<Program> stored(String word) {
    boolean isName =
        word.matches("[^./\\\\\\p{Cntrl}][^\\\\\\p{Cntrl}]*(?<!/)") && !word.matches(".*/[./].*");
    return isName ? Programs.lookUp(word, profiles.directory()) : Optional.empty();
  }

  private List<Program> programsOf(TimingFile file, PrintWriter err) {
    Map<String, Program> programs = new LinkedHashMap<>();
    List<String> unknown = new ArrayList<>();
    for (String kernel : file.kernels()) {
      stored(kernel)
          .or(
              () ->
                  Descriptions.bundledNames().stream()
                      .filter(kernel::equalsIgnoreCase)
                      .findFirst()
                      .flatMap(this::stored))
          .ifPresentOrElse(
              program -> programs.putIfAbsent(program.name(), program), () -> unknown.add(kernel));
    }
    if (programs.isEmpty()) {
      throw new BadInputException(
          file.path()
              + (unknown.contains("")
                  ? " does not say which kernel it timed"
                  : " times no profiled kernel, only " + String.join(", ", unknown))
              + "; name the kernel on the command line");
    }
    if (!unknown.isEmpty()) {
      err.println(
          Formats.printable("Left out, as they have no program: " + String.join(", ", unknown)));
    }
    return List.copyOf(programs.values());
  }
}
