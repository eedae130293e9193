package dev.warpfit.suite.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.warpfit.cli.Terms;
import dev.warpfit.suite.compare.Cases;
import dev.warpfit.suite.compare.Comparison;
import dev.warpfit.suite.compare.Rule;
import dev.warpfit.suite.compare.TimeSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;

/**
 * Builds one page that needs no script and no other file. It is built as a tree, so a name can only
 * ever be text.
 */
public final class HtmlReport {
  private final Comparison comparison;
  private final TimeSource source;
  private final List<Rule> rules;

  private HtmlReport(Comparison comparison) {
    this.comparison = comparison;
    source = comparison.source();
    rules =
        Arrays.stream(Rule.values())
            .filter(rule -> rule != Rule.OPTIMUM && source.judges(rule))
            .toList();
  }

  public static String render(Comparison comparison) {
    return new HtmlReport(comparison).page().outerHtml() + "\n";
  }

  private Document page() {
    Document page = Document.createShell("");
    page.outputSettings().prettyPrint(false);
    page.prependChild(new DocumentType("html", "", ""));
    page.child(0).attr("lang", "en");
    page.head().appendElement("meta").attr("charset", "utf-8");
    page.head()
        .appendElement("meta")
        .attr("name", "viewport")
        .attr("content", "width=device-width, initial-scale=1");
    page.title("Warpfit comparison, " + source.label() + " times");
    page.head().appendElement("style").appendChild(new DataNode(styleSheet()));

    List<Cases> gpus = comparison.byGpu();
    header(page.body().appendElement("header"), gpus);
    for (int i = 0; i < gpus.size(); i++) {
      section(page.body().appendElement("section").id("gpu-" + i), gpus.get(i));
    }
    footer(page.body().appendElement("footer"));
    return page;
  }

  private void header(Element header, List<Cases> gpus) {
    header.appendElement("h1").text("Warpfit").appendElement("span").text(" block shapes compared");
    Element statement = header.appendElement("p").addClass("source " + source.label());
    statement.appendElement("b").text(source.label());
    statement.appendText(" " + source.statement());
    if (!comparison.credit().isEmpty()) {
      header.appendElement("p").addClass("credit").text(comparison.credit());
    }
    if (gpus.size() > 1) {
      Element links = header.appendElement("nav");
      for (int i = 0; i < gpus.size(); i++) {
        links.appendElement("a").attr("href", "#gpu-" + i).text(gpus.get(i).name());
      }
    }
  }

  private void section(Element section, Cases gpu) {
    List<Cases> kernels = gpu.byKernel();
    section
        .appendElement("h2")
        .text(gpu.name() + " ")
        .appendElement("small")
        .text(facts(gpu, source, " · "));
    Element overview = section.appendElement("div").addClass("card overview");
    RuleChart.draw(overview, gpu, rules, source);
    kernelTable(overview.appendElement("figure"), section.id(), kernels);
    legend(section.appendElement("p").addClass("legend"));
    for (int i = 0; i < kernels.size(); i++) {
      KernelCard.draw(section, section.id() + "-kernel-" + i, kernels.get(i), source);
    }
  }

  static String facts(Cases gpu, TimeSource source, String separator) {
    String counts =
        Figures.count(gpu.byKernel().size(), "kernel")
            + separator
            + Figures.count(gpu.size(), "case");
    return source.isModel()
        ? counts
        : counts
            + separator
            + "median error of the predicted time "
            + Figures.percent(gpu.medianPredictionError());
  }

  private void kernelTable(Element figure, String sectionId, List<Cases> kernels) {
    Captions.add(figure, "By kernel", "geometric mean over its sizes");
    Element table = figure.appendElement("table").addClass("kernels");
    Element head = table.appendElement("tr");
    head.appendElement("th").text("Kernel");
    rules.forEach(rule -> head.appendElement("th").addClass("ratio").text(rule.title()));
    head.appendElement("th").text("Limited by");
    for (int i = 0; i < kernels.size(); i++) {
      Cases kernel = kernels.get(i);
      Element row = table.appendElement("tr");
      row.appendElement("td")
          .appendElement("a")
          .attr("href", "#" + sectionId + "-kernel-" + i)
          .text(kernel.name());
      for (Rule rule : rules) {
        double mean = kernel.geometricMean(rule);
        Palette.paint(row.appendElement("td").addClass("ratio").text(Figures.fixed(mean, 3)), mean);
      }
      row.appendElement("td")
          .text(String.join(", ", kernel.limits().stream().map(Terms::title).toList()));
    }
  }

  private void legend(Element legend) {
    legend.appendElement("span").text("Time over the best");
    Palette.legend(legend);
    legend.appendElement("span").addClass("key chosen").text("Warpfit's pick");
    if (!source.isModel()) {
      legend.appendElement("span").addClass("key best").text("fastest measured");
    }
    for (Rule rule : rules) {
      String detail = rule == Rule.FIXED ? " (" + comparison.fixed() + ")" : "";
      legend.appendElement("span").addClass("key line " + rule.key()).text(rule.title() + detail);
    }
    if (comparison.hasStandIns()) {
      legend.appendElement("span").text("* stands in for an untimed first choice");
    }
  }

  private void footer(Element footer) {
    footer.appendElement("h2").text("How to read this");
    Element list = footer.appendElement("ul");
    List.of(
            "Fixed default: always "
                + comparison.fixed()
                + ", or the nearest shape that the kernel allows.",
            "Max occupancy: the largest block that keeps the most warps resident, one warp wide if it has rows.",
            "MWP-CWP: the best shape by the model of Hong and Kim (2009), fed the same counts. Of shapes that it rates alike, it takes the first candidate.",
            source.title(Rule.OPTIMUM)
                + ": the best of all shapes by the "
                + source.label()
                + " times.",
            "Limited by: the largest term of Warpfit's time model for its pick. It is always a prediction.")
        .forEach(line -> list.appendElement("li").text(line));
    if (comparison.hasStandIns()) {
      list.appendElement("li").text(TableReport.STAND_IN);
    }
    comparison.notes().forEach(note -> list.appendElement("li").addClass("note").text(note));
  }

  private static String styleSheet() {
    try (InputStream in =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
