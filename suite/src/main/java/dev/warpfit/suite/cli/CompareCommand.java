package dev.warpfit.suite.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.WarpfitException;
import dev.warpfit.cli.Formats;
import dev.warpfit.cli.PrintingCommand;
import dev.warpfit.suite.compare.Comparison;
import dev.warpfit.suite.compare.FixedDefault;
import dev.warpfit.suite.report.CsvReport;
import dev.warpfit.suite.report.HtmlReport;
import dev.warpfit.suite.report.JsonReport;
import dev.warpfit.suite.report.TableReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tuner compare}. */
@Command(
    name = "compare",
    description = {
      "Sets Warpfit's choice beside a fixed default, the maximum-occupancy rule, MWP-CWP and the optimum.",
      "The times come from --measured, else from the attached GPU, else from the model."
    })
public final class CompareCommand extends PrintingCommand {
  @Parameters(
      paramLabel = "KERNEL|NAME=VALUES",
      description =
          "Kernels or groups, and sizes such as n=512,8192. Default: all that --measured has; without it, sizes are swept.")
  private List<String> words = new ArrayList<>();

  @Mixin private TimesOptions times = new TimesOptions();

  @Option(
      names = "--fixed",
      paramLabel = "BLOCK",
      split = ",",
      description = "The fixed default, for 1-D and for other kernels. Default: 256,32x8.")
  private List<String> fixed = new ArrayList<>();

  @Option(
      names = "--credit",
      paramLabel = "TEXT",
      description = "Says in the report whose times these are.")
  private String credit = "";

  @Option(names = "--csv", description = "Print CSV in place of the table.")
  private boolean csv;

  @Option(names = "--json", description = "Print one JSON object a line in place of the table.")
  private boolean json;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a self-contained HTML report.")
  private @Nullable Path html;

  public CompareCommand() {}

  @Override
  public void run() {
    if (csv && json) {
      throw new BadInputException("--csv and --json exclude each other");
    }
    try {
      if (html != null) {
        checkTarget(html);
      }
      Subjects subjects = Subjects.of(words);
      Comparison comparison =
          times.compare(
              times.kernels(subjects.names(), err()),
              subjects.sizes(),
              FixedDefault.of(fixed),
              credit,
              err());
      print(comparison);
      if (html != null) {
        Files.writeString(html, HtmlReport.render(comparison));
        err().println("Wrote " + html + ".");
      }
    } catch (IOException e) {
      throw new WarpfitException("cannot write " + html + ": " + e.getMessage(), e);
    }
  }

  private void print(Comparison comparison) {
    if (csv) {
      CsvReport.write(comparison, out());
    } else if (json) {
      JsonReport.write(comparison, out());
    } else {
      TableReport.write(comparison, out());
      return;
    }
    comparison.notes().forEach(note -> err().println(Formats.printable(note)));
  }

  /** Fails before a long run rather than after it, and never at the cost of the timings. */
  private void checkTarget(Path report) throws IOException {
    Path directory = report.toAbsolutePath().getParent();
    if (Files.isDirectory(report) || directory == null || !Files.isDirectory(directory)) {
      throw new BadInputException("--html " + report + " is not a file in an existing directory");
    }
    Path timings = times.file().filter(Files::exists).orElse(null);
    if (timings != null && Files.exists(report) && Files.isSameFile(report, timings)) {
      throw new BadInputException("--html " + report + " would overwrite the timings");
    }
  }
}
