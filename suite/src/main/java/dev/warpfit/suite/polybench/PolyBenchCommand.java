package dev.warpfit.suite.polybench;

import dev.warpfit.BadInputException;
import dev.warpfit.Gpu;
import dev.warpfit.WarpfitException;
import dev.warpfit.cli.PrintingCommand;
import dev.warpfit.cli.TextTable;
import dev.warpfit.suite.cli.Subjects;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tuner polybench}. */
@Command(
    name = "polybench",
    description =
        "Runs whole PolyBench programs on chosen blocks, and checks them against plain Java.")
public final class PolyBenchCommand extends PrintingCommand {
  private static final long DEFAULT_SIZE = 67;
  private static final long SMALLEST_SIZE = 3;
  private static final long LARGEST_SIZE = 46_000;

  enum Place {
    GPU,
    EMULATOR
  }

  @Parameters(
      paramLabel = "PROGRAM|n=VALUES",
      description =
          "Programs such as gemm or 2mm, and sizes. Default: all 15, at n=" + DEFAULT_SIZE + ".")
  private List<String> words = new ArrayList<>();

  @Option(names = "--on", paramLabel = "gpu|emulator", description = "Where to run. Default: gpu.")
  private Place place = Place.GPU;

  public PolyBenchCommand() {}

  @Override
  public void run() {
    Subjects subjects = Subjects.of(words);
    List<PolyBench> programs =
        subjects.names().isEmpty()
            ? PolyBench.ALL
            : subjects.names().stream().map(PolyBench::named).toList();
    List<Long> sizes = sizes(subjects.sizes().lists());
    TextTable table =
        new TextTable().text("program").numbers("n", "launches", "error").text("result", "blocks");
    List<String> wrong = new ArrayList<>();
    try (Gpu gpu = place == Place.GPU ? Gpu.open() : Gpu.emulated()) {
      err()
          .println(
              "Running on "
                  + (place == Place.GPU ? "" : "the emulator, with the blocks for ")
                  + gpu.spec().name()
                  + ".");
      for (PolyBench program : programs) {
        for (long n : sizes) {
          Outcome outcome = runOne(program, gpu, (int) n);
          String error = String.format(Locale.ROOT, "%.1e", outcome.error());
          table.row(
              program,
              n,
              outcome.launches(),
              error,
              outcome.matches() ? "ok" : "WRONG",
              blocks(outcome));
          if (!outcome.matches()) {
            wrong.add(program + " n=" + n);
          }
        }
      }
    }
    table.print(out());
    if (!wrong.isEmpty()) {
      throw new WarpfitException("these differ from their references: " + String.join(", ", wrong));
    }
  }

  private static Outcome runOne(PolyBench program, Gpu gpu, int n) {
    try {
      return program.run(gpu, n);
    } catch (OutOfMemoryError e) {
      throw new WarpfitException(
          program + " n=" + n + " needs more memory than Java has; raise -Xmx in WARPFIT_JAVA_OPTS",
          e);
    }
  }

  private static List<Long> sizes(Map<String, List<Long>> lists) {
    for (String name : lists.keySet()) {
      if (!name.equals("n")) {
        throw new BadInputException("the programs have no size '" + name + "', only n");
      }
    }
    List<Long> sizes = lists.getOrDefault("n", List.of(DEFAULT_SIZE));
    for (long n : sizes) {
      if (n < SMALLEST_SIZE || n > LARGEST_SIZE) {
        throw new BadInputException(
            "n=" + n + " is out of range: n must be from " + SMALLEST_SIZE + " to " + LARGEST_SIZE);
      }
    }
    return sizes;
  }

  private static String blocks(Outcome outcome) {
    return outcome.blocks().entrySet().stream()
        .map(Object::toString)
        .collect(Collectors.joining(" "));
  }
}
