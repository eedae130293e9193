package dev.warpfit.suite.report;

import dev.warpfit.cli.Formats;
import dev.warpfit.cli.SizeLists;
import dev.warpfit.cli.TextTable;
import dev.warpfit.suite.compare.Case;
import dev.warpfit.suite.compare.Cases;
import dev.warpfit.suite.compare.Comparison;
import dev.warpfit.suite.compare.Rule;
import dev.warpfit.suite.compare.TimeSource;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Writes a table for each GPU: a row for each case, and geometric means. */
public final class TableReport {
  static final String STAND_IN =
      "* The rule's first choice has no time, so the first of its choices that has one stands in.";

  private static final List<Rule> RIVALS =
      List.of(Rule.WARPFIT, Rule.FIXED, Rule.MAX_OCCUPANCY, Rule.MWP_CWP);

  private final TimeSource source;
  private final TextTable table = new TextTable().text("kernel", "sizes");

  private TableReport(TimeSource source) {
    this.source = source;
    RIVALS.forEach(rule -> table.numbers(rule.title()));
    table.numbers(source.title(Rule.OPTIMUM), source.label() + " ms").text("limited by");
  }

  public static void write(Comparison comparison, PrintWriter out) {
    TimeSource source = comparison.source();
    out.println(Formats.printable(source.statement()));
    if (!comparison.credit().isEmpty()) {
      out.println(Formats.printable(comparison.credit()));
    }
    for (Cases gpu : comparison.byGpu()) {
      out.println();
      out.println(Formats.printable(gpu.name()) + ": " + HtmlReport.facts(gpu, source, ", "));
      new TableReport(source).fill(gpu).print(out);
      for (Cases kernel : gpu.byKernel()) {
        ShapeLabels.of(kernel)
            .tuple()
            .map(names -> "The tunables of " + kernel.name() + " are " + names + ".")
            .ifPresent(line -> out.println(Formats.printable(line)));
      }
    }
    out.println();
    out.println("The fixed default is " + comparison.fixed() + ", or the nearest shape allowed.");
    if (comparison.hasStandIns()) {
      out.println(STAND_IN);
    }
    comparison.notes().forEach(note -> out.println(Formats.printable(note)));
  }

  private TextTable fill(Cases gpu) {
    List<Cases> kernels = gpu.byKernel();
    for (Cases kernel : kernels) {
      ShapeLabels labels = ShapeLabels.of(kernel);
      kernel.all().forEach(one -> row(one, labels));
      if (kernel.size() > 1 && kernels.size() > 1) {
        summary(kernel.name(), "geomean", kernel::geometricMean);
      }
    }
    summary("all", "geomean", gpu::geometricMean);
    summary("all", "worst", gpu::worst);
    return table;
  }

  private void row(Case one, ShapeLabels labels) {
    List<String> cells = new ArrayList<>(List.of(one.kernel(), SizeLists.label(one.sizes())));
    for (Rule rule : RIVALS) {
      Case.Pick pick = one.pick(rule);
      cells.add(
          (pick.standsIn() ? "*" : "")
              + labels.label(pick.shape())
              + (source.judges(rule) ? " %6s".formatted(Formats.ratio(pick.ratio())) : ""));
    }
    Case.Pick best = one.pick(Rule.OPTIMUM);
    cells.addAll(
        List.of(
            labels.label(best.shape()), Formats.significant(best.milliseconds()), one.limitedBy()));
    table.row(cells);
  }

  private void summary(String kernel, String statistic, ToDoubleFunction<Rule> ratio) {
    List<String> cells = new ArrayList<>(List.of(kernel, statistic));
    RIVALS.forEach(
        rule -> cells.add(source.judges(rule) ? Formats.ratio(ratio.applyAsDouble(rule)) : ""));
    cells.addAll(List.of("", "", ""));
    table.row(cells);
  }
}
