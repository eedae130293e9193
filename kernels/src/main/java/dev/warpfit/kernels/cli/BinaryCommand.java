package dev.warpfit.kernels.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.cli.PrintingCommand;
import dev.warpfit.kernels.Backend;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What the commands that combine two number files have in common. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class BinaryCommand extends PrintingCommand {
  @Mixin private BackendOption on;

  @Parameters(index = "0", paramLabel = "A", description = "The file of the left operand.")
  Path left;

  @Parameters(index = "1", paramLabel = "B", description = "The file of the right operand.")
  Path right;

  @Override
  public String parent() {
    return "run";
  }

  @Override
  public void run() {
    try (Backend backend = on.open(err())) {
      compute(backend);
    }
  }

  abstract void compute(Backend backend);

  void requireEqualLengths(int leftLength, int rightLength) {
    if (leftLength != rightLength) {
      throw new BadInputException(
          "the files differ in length: "
              + left
              + " has "
              + leftLength
              + " and "
              + right
              + " has "
              + rightLength
              + " numbers");
    }
  }
}
