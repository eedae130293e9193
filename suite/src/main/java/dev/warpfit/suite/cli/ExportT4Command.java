package dev.warpfit.suite.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.cli.Formats;
import dev.warpfit.cli.PrintingCommand;
import dev.warpfit.cli.SizeLists;
import dev.warpfit.program.Program;
import dev.warpfit.suite.compare.Case;
import dev.warpfit.suite.compare.Comparison;
import dev.warpfit.suite.compare.FixedDefault;
import dev.warpfit.suite.report.T4Report;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tuner export t4}. */
@Command(
    name = "t4",
    description = {
      "Prints the time of every shape of one kernel, at one size on one GPU, as T4 results.",
      "The times come from --measured, else from the attached GPU, else from the model."
    })
public final class ExportT4Command extends PrintingCommand {
  @Parameters(
      index = "0",
      paramLabel = "KERNEL",
      description = "A kernel's name or description file.")
  private String kernel = "";

  @Parameters(index = "1..*", paramLabel = "NAME=VALUE", description = "A size, such as n=8192.")
  private List<String> sizes = new ArrayList<>();

  @Mixin private TimesOptions times = new TimesOptions();

  public ExportT4Command() {}

  @Override
  public String parent() {
    return "export";
  }

  @Override
  public void run() {
    SizeLists lists = SizeLists.parse(sizes);
    Kernels kernels = times.kernels(List.of(kernel), err());
    List<Program> programs = kernels.programs();
    if (programs.size() > 1 || lists.combinations().size() > 1) {
      throw new BadInputException("a T4 file holds one kernel at one value of each size");
    }
    if (times.file().isEmpty()) {
      lists.combinations(programs.get(0)); // Names a missing size, which would otherwise be swept.
    }
    Comparison comparison = times.compare(kernels, lists, FixedDefault.USUAL, "", err());
    List<Case> cases = comparison.cases();
    if (cases.size() > 1) {
      throw new BadInputException(
          "a T4 file holds one size on one GPU; pick one of "
              + cases.stream()
                  .map(one -> SizeLists.label(one.sizes()) + " --gpu " + one.gpu())
                  .toList());
    }
    out().println(T4Report.render(programs.get(0), cases.get(0), comparison.source()));
    err().println("The times are " + comparison.source().label() + ", as metadata.origin says.");
    comparison.notes().forEach(note -> err().println(Formats.printable(note)));
  }
}
