package dev.warpfit.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.json.JsonText;
import dev.warpfit.program.Occupancy;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tuner occupancy}. */
@Command(
    name = "occupancy",
    description = "Says how many blocks one SM holds, for every combination of the lists.")
public final class OccupancyCommand extends PrintingCommand {
  @Mixin private GpuOption gpus = new GpuOption();

  @Option(
      names = "--threads",
      paramLabel = "T",
      split = ",",
      required = true,
      description = "Threads per block.")
  private List<Integer> threads = new ArrayList<>();

  @Option(
      names = "--registers",
      paramLabel = "R",
      split = ",",
      defaultValue = "32",
      description = "Registers per thread. Default: 32.")
  private List<Integer> registers = new ArrayList<>();

  @Option(
      names = "--shared",
      paramLabel = "BYTES",
      split = ",",
      defaultValue = "0",
      description = "Shared memory per block, static and dynamic together. Default: 0.")
  private List<Integer> sharedBytes = new ArrayList<>();

  @Option(names = "--json", description = "Prints one JSON object for each answer.")
  private boolean json;

  private record Answer(String gpu, int threads, int registers, int sharedBytes, Occupancy fit) {}

  public OccupancyCommand() {}

  @Override
  public void run() {
    requireAtLeast(1, "--threads", threads);
    requireAtLeast(0, "--registers", registers);
    requireAtLeast(0, "--shared", sharedBytes);
    List<Answer> answers = new ArrayList<>();
    for (GpuSpec gpu : gpus.all(err())) {
      for (int t : threads) {
        for (int r : registers) {
          sharedBytes.forEach(
              s -> answers.add(new Answer(gpu.name(), t, r, s, Occupancy.of(gpu, t, r, s))));
        }
      }
    }
    if (json) {
      answers.forEach(answer -> out().println(toJson(answer)));
    } else {
      printTable(answers);
    }
  }

  private static String toJson(Answer answer) {
    return JsonText.of(
        JsonText.object(
            "gpu", answer.gpu(),
            "threads", answer.threads(),
            "registers", answer.registers(),
            "shared_bytes", answer.sharedBytes(),
            "blocks_per_sm", answer.fit().blocksPerSm(),
            "occupancy", answer.fit().share(),
            "limited_by", answer.fit().limitedBy()));
  }

  private void printTable(List<Answer> answers) {
    TextTable table =
        new TextTable()
            .text("gpu")
            .numbers("threads", "registers", "shared bytes", "blocks per SM", "occupancy")
            .text("limited by");
    for (Answer answer : answers) {
      table.row(
          answer.gpu(),
          answer.threads(),
          answer.registers(),
          answer.sharedBytes(),
          answer.fit().blocksPerSm(),
          Formats.percent(answer.fit().share(), 0),
          answer.fit().limitedBy());
    }
    table.print(out());
  }

  private static void requireAtLeast(int least, String option, List<Integer> values) {
    if (values.isEmpty()) {
      throw new BadInputException(option + " needs a number");
    }
    for (int value : values) {
      if (value < least) {
        throw new BadInputException(option + " is " + value + ", but must be at least " + least);
      }
    }
  }
}
