package dev.warpfit.cli;

import static java.util.stream.Collectors.joining;

import dev.warpfit.BadInputException;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.profiler.Workers;
import dev.warpfit.profiler.calibrate.Calibration;
import dev.warpfit.profiler.calibrate.Case;
import dev.warpfit.profiler.calibrate.Prediction;
import dev.warpfit.profiler.calibrate.Score;
import dev.warpfit.profiler.model.Constant;
import dev.warpfit.profiler.timings.GpuNames;
import dev.warpfit.profiler.timings.ProgramTimings;
import dev.warpfit.profiler.timings.Timing;
import dev.warpfit.profiler.timings.TimingFile;
import dev.warpfit.profiler.timings.TimingFiles;
import dev.warpfit.program.Program;
import dev.warpfit.program.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tuner calibrate}. */
@Command(
    name = "calibrate",
    description =
        "Fits the time model's constants to recorded timings and prints them as CSV."
            + " The scores go to standard error.")
public final class CalibrateCommand extends PrintingCommand {
  private static final double MISS = 1.05;

  private record Subject(GpuSpec gpu, Calibration calibration) {}

  @Parameters(paramLabel = "FILE", description = "Timings of profiled kernels on catalogued GPUs.")
  private Path timings = Path.of("");

  @Option(
      names = "--leave-one-out",
      description = "Also score each program with constants fitted to the other programs alone.")
  private boolean leaveOneOut;

  @Mixin private ProfilesOption profiles = new ProfilesOption();

  public CalibrateCommand() {}

  @Override
  public void run() {
    List<Subject> subjects = subjects(TimingFiles.open(timings));
    try (Workers workers = new Workers()) {
      List<Map<Constant, Double>> fits = workers.map(subjects, each -> each.calibration.fit());
      for (int i = 0; i < subjects.size(); i++) {
        Subject subject = subjects.get(i);
        report(subject.gpu.name() + ", fitted", subject.calibration.predict(fits.get(i)));
        if (leaveOneOut) {
          report(subject.gpu.name() + ", left out", subject.calibration.leaveOneOut(workers));
        }
      }
      out()
          .println(
              subjects.stream()
                  .map(each -> "sm_" + each.gpu.computeCapability())
                  .collect(joining(",", "constant,", "")));
      for (Constant constant : Constant.values()) {
        out()
            .println(
                fits.stream()
                    .map(fit -> Formats.significant(fit.getOrDefault(constant, Double.NaN)))
                    .collect(joining(",", constant.key() + ",", "")));
      }
    }
  }

  private List<Subject> subjects(TimingFile file) {
    if (file.predicted()) {
      throw new BadInputException(timings + " holds predicted times, not recorded ones");
    }
    List<Program> programs =
        file.kernels().stream().map(name -> Programs.find(name, profiles.directory())).toList();
    return file.gpus().stream()
        .map(name -> subject(file, programs, name))
        .sorted(Comparator.comparingInt(each -> each.gpu.computeCapability()))
        .toList();
  }

  private Subject subject(TimingFile file, List<Program> programs, String gpuName) {
    GpuSpec gpu =
        GpuNames.find(gpuName)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "%s: the GPU '%s' is not among those that \"tuner gpus\" lists"
                            .formatted(timings, gpuName)));
    List<Case> cases = new ArrayList<>();
    for (Program program : programs) {
      List<Timing> own =
          ProgramTimings.of(file, program, Map.of()).stream()
              .filter(timing -> timing.gpu().equals(gpuName))
              .toList();
      cases.addAll(Case.of(program, gpu, own));
    }
    Calibration calibration = new Calibration(cases, gpu);
    int needed = leaveOneOut ? 2 : 1;
    if (calibration.programs().size() < needed) {
      throw new BadInputException(
          "%s times usable shapes of %d programs on %s; at least %d are needed"
              .formatted(timings, calibration.programs().size(), gpu.name(), needed));
    }
    return new Subject(gpu, calibration);
  }

  private void report(String title, List<Prediction> predictions) {
    Score score = Score.of(predictions);
    err()
        .printf(
            "%s: %d cases, slowdown %s in geometric mean and %s at worst, median error %s%n",
            title,
            predictions.size(),
            Formats.ratio(score.geometricMean()),
            Formats.ratio(score.worst()),
            Formats.percent(score.medianError(), 1));
    for (Prediction each : predictions) {
      if (each.slowdown() > MISS) {
        err()
            .printf(
                "  %s %s: %s is %s%n",
                Formats.printable(each.subject().kernel()),
                each.subject().sizes(),
                each.choice().candidate().label(),
                Formats.ratio(each.slowdown()));
      }
    }
  }
}
