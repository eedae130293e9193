package dev.warpfit.suite.report;

import dev.warpfit.cli.SizeLists;
import dev.warpfit.suite.compare.Case;
import dev.warpfit.suite.compare.Cases;
import dev.warpfit.suite.compare.Rule;
import dev.warpfit.suite.compare.TimeSource;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** Time against size for one kernel, above each rule's ratio to the best at the same sizes. */
final class SizeChart {
  private static final double WIDTH = 290;
  private static final double HEIGHT = 292;
  private static final double LEFT = 44;
  private static final double INSET = 16;

  private final List<Case> cases;
  private final Svg svg;
  private final double[] xs;

  private SizeChart(List<Case> cases, Svg svg) {
    this.cases = cases;
    this.svg = svg;
    double[] sizes = cases.stream().mapToDouble(Case::volume).toArray();
    if (Arrays.stream(sizes).distinct().count() < sizes.length) {
      sizes = IntStream.range(0, sizes.length).mapToDouble(Math::exp).toArray();
    }
    LogAxis axis = new LogAxis(sizes[0], sizes[sizes.length - 1], LEFT + INSET, WIDTH - INSET);
    xs = Arrays.stream(sizes).map(axis::position).toArray();
  }

  static void draw(Element parent, Cases kernel, TimeSource source) {
    Element figure = parent.appendElement("figure").addClass("size-chart");
    Captions.add(figure, "Time against size", source.isModel() ? "predicted" : "dashed: predicted");
    SizeChart chart =
        new SizeChart(kernel.all(), new Svg(figure, WIDTH, HEIGHT, "Time against size"));
    chart.drawTimes(source);
    chart.drawRatios(kernel, source);
    chart.drawSizes();
  }

  private void drawTimes(TimeSource source) {
    ToDoubleFunction<Case> time = one -> one.pick(Rule.WARPFIT).milliseconds();
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                cases.stream().mapToDouble(time),
                cases.stream().mapToDouble(Case::predictedMsOfPick))
            .summaryStatistics();
    LogAxis axis = LogAxis.ofDecades(range.getMin(), range.getMax(), 132, 8);
    axis.decadeTicks(16).forEach(tick -> gridLine(axis.position(tick), Figures.tick(tick)));
    if (!source.isModel()) {
      series(axis, Case::predictedMsOfPick, "model", "Predicted", " ms");
    }
    series(axis, time, Rule.WARPFIT.key(), "Warpfit's pick, " + source.label(), " ms");
  }

  private void drawRatios(Cases kernel, TimeSource source) {
    double worst = Arrays.stream(Rule.values()).mapToDouble(kernel::worst).max().orElseThrow();
    LogAxis axis = LogAxis.ofRatios(worst, 254, 174);
    svg.text(0, 157, source.isModel() ? "Predicted ratio to the best" : "Slowdown", "start strong");
    axis.ratioTicks(14)
        .forEach(tick -> gridLine(axis.position(tick), Figures.rounded(tick, 3) + "×"));
    for (Rule rule : List.of(Rule.MWP_CWP, Rule.MAX_OCCUPANCY, Rule.FIXED, Rule.WARPFIT)) {
      if (source.judges(rule)) {
        series(axis, one -> one.pick(rule).ratio(), rule.key(), rule.title(), "×");
      }
    }
  }

  private void drawSizes() {
    double free = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < xs.length; i++) {
      String label = values(cases.get(i));
      double half = 3.0 * label.length();
      double x = Math.min(xs[i], WIDTH - half);
      if (x - half >= free) {
        svg.text(x, 267, label, "");
        free = x + half + 4;
      }
    }
    svg.text((LEFT + WIDTH) / 2, HEIGHT - 8, String.join(" × ", cases.get(0).sizes().keySet()), "");
  }

  /** Returns a case's sizes without their names. */
  static String values(Case one) {
    return one.sizes().values().stream().map(String::valueOf).collect(Collectors.joining("×"));
  }

  private void gridLine(double y, String label) {
    svg.line(LEFT, y, WIDTH, y, "grid");
    svg.text(LEFT - 4, y, label, "end");
  }

  private void series(
      LogAxis axis, ToDoubleFunction<Case> value, String style, String name, String unit) {
    double[] values = cases.stream().mapToDouble(value).toArray();
    double[] ys = Arrays.stream(values).map(axis::position).toArray();
    svg.polyline(xs, ys, "series " + style);
    for (int i = 0; i < xs.length; i++) {
      Svg.tooltip(
          svg.circle(xs[i], ys[i], 2.8, "point " + style),
          name
              + ", "
              + SizeLists.label(cases.get(i).sizes())
              + ": "
              + Figures.milliseconds(values[i])
              + unit);
    }
  }
}
