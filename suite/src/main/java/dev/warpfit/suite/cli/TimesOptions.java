package dev.warpfit.suite.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.cli.GpuOption;
import dev.warpfit.cli.ProfilesOption;
import dev.warpfit.cli.SizeLists;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.profiler.measure.GpuTimer;
import dev.warpfit.profiler.timings.GpuNames;
import dev.warpfit.profiler.timings.TimingFile;
import dev.warpfit.profiler.timings.TimingFiles;
import dev.warpfit.suite.compare.Comparison;
import dev.warpfit.suite.compare.FixedDefault;
import dev.warpfit.suite.compare.Replay;
import dev.warpfit.suite.compare.Request;
import dev.warpfit.suite.compare.Sweep;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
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

  Kernels kernels(List<String> words, PrintWriter err) {
    Kernels kernels = new Kernels(profiles.directory(), err);
    words.forEach(kernels::add);
    return kernels;
  }

  Comparison compare(
      Kernels kernels, SizeLists sizes, FixedDefault fixed, String credit, PrintWriter err) {
    if (measured != null && predicted) {
      throw new BadInputException("--measured and --predicted exclude each other");
    }
    if (measured != null) {
      TimingFile file = TimingFiles.open(measured);
      if (kernels.programs().isEmpty()) {
        kernels.addAll(file);
      }
      Request request = new Request(kernels.programs(), sizes, fixed, credit);
      return Replay.of(request, file, gpu.isGiven() ? gpu.all(err) : List.of());
    }
    if (kernels.programs().isEmpty()) {
      throw new BadInputException(
          "name a kernel or a group, such as polybench, or give --measured");
    }
    Request request = new Request(kernels.programs(), sizes, fixed, credit);
    List<GpuSpec> gpus = gpu.all(err).stream().distinct().toList();
    Optional<GpuTimer> timer =
        predicted || gpus.size() > 1 ? Optional.empty() : GpuTimer.attached();
    return timer
        .filter(attached -> GpuNames.denotes(attached.gpu().name(), gpus.get(0)))
        .map(attached -> measure(request, kernels, attached, err))
        .orElseGet(() -> Sweep.predicted(request, gpus));
  }

  private static Comparison measure(
      Request request, Kernels kernels, GpuTimer timer, PrintWriter err) {
    // A missing description is better found before minutes of timing than after.
    request.programs().forEach(kernels::description);
    return Sweep.measured(
        request,
        timer.gpu(),
        (program, sizes) -> {
          err.println("Timing " + program.name() + " " + SizeLists.label(sizes));
          return timer.time(kernels.description(program), program, List.of(sizes));
        });
  }
}
