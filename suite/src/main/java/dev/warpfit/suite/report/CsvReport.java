package dev.warpfit.suite.report;

import dev.warpfit.cli.SizeLists;
import dev.warpfit.suite.compare.Case;
import dev.warpfit.suite.compare.Cases;
import dev.warpfit.suite.compare.Comparison;
import dev.warpfit.suite.compare.Rule;
import dev.warpfit.suite.compare.TimeSource;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVFormat;

/** Writes a row for each case, and rows of geometric means for each kernel and each GPU. */
public final class CsvReport {
  private final TimeSource source;
  private final PrintWriter out;

  private CsvReport(TimeSource source, PrintWriter out) {
    this.source = source;
    this.out = out;
  }

  public static void write(Comparison comparison, PrintWriter out) {
    CsvReport report = new CsvReport(comparison.source(), out);
    report.header();
    for (Cases gpu : comparison.byGpu()) {
      for (Cases kernel : gpu.byKernel()) {
        kernel.all().forEach(report::row);
        report.summary("geomean", gpu.name(), kernel.name(), kernel::geometricMean);
      }
      report.summary("geomean", gpu.name(), "", gpu::geometricMean);
      report.summary("worst", gpu.name(), "", gpu::worst);
    }
  }

  private void header() {
    List<String> cells =
        new ArrayList<>(
            List.of("row", "times", "gpu", "kernel", "sizes", "limited_by", "predicted_ms"));
    for (Rule rule : Rule.values()) {
      for (String column : List.of("shape", "ms", source.ratioKey(), "stands_in_for")) {
        cells.add(rule.key() + "_" + column);
      }
    }
    print(cells);
  }

  private void row(Case one) {
    List<String> cells = start("case", one.gpu(), one.kernel());
    cells.add(text(SizeLists.label(one.sizes())));
    cells.add(text(one.limitedBy()));
    cells.add(number(one.predictedMsOfPick()));
    for (Rule rule : Rule.values()) {
      Case.Pick pick = one.pick(rule);
      cells.add(pick.shape().toString());
      cells.add(number(pick.milliseconds()));
      cells.add(source.judges(rule) ? number(pick.ratio()) : "");
      cells.add(pick.standsIn() ? pick.firstChoice().toString() : "");
    }
    print(cells);
  }

  private void summary(String kind, String gpu, String kernel, ToDoubleFunction<Rule> ratio) {
    List<String> cells = start(kind, gpu, kernel);
    cells.addAll(List.of("", "", ""));
    for (Rule rule : Rule.values()) {
      cells.addAll(
          List.of("", "", source.judges(rule) ? number(ratio.applyAsDouble(rule)) : "", ""));
    }
    print(cells);
  }

  private List<String> start(String kind, String gpu, String kernel) {
    return new ArrayList<>(List.of(kind, source.label(), text(gpu), text(kernel)));
  }

  private void print(List<String> cells) {
    out.print(CSVFormat.DEFAULT.format(cells.toArray()) + "\n");
  }

  private static String number(double value) {
    return Figures.rounded(value, 6).toPlainString();
  }

  /**
   * A spreadsheet takes a cell for a formula, a number or a date unless it starts with a letter or
   * an apostrophe. One set to split at semicolons or tabs starts a new cell after those.
   */
  private static String text(String name) {
    String whole = name.replaceAll("([;\t\r\n])(?=[\\s\"]*[-=+@])", "$1'");
    return whole.isEmpty() || Character.isLetter(whole.codePointAt(0)) ? whole : "'" + whole;
  }
}
