package dev.warpfit.suite.report;

import dev.warpfit.cli.SizeLists;
import dev.warpfit.suite.compare.Case;
import dev.warpfit.suite.compare.Cases;
import dev.warpfit.suite.compare.Rule;
import dev.warpfit.suite.compare.TimeSource;
import java.util.List;
import org.jsoup.nodes.Element;

/** One strip for each rule, with a dot for every case and a bar at the geometric mean. */
final class RuleChart {
  private static final double WIDTH = 620;
  private static final double GEOMEAN_RIGHT = 186;
  private static final double WORST_RIGHT = 234;
  private static final double LEFT = 252;
  private static final double TOP = 22;
  private static final double STRIP = 62;
  private static final double GOLDEN_RATIO = 1.618034;

  private RuleChart() {}

  static void draw(Element parent, Cases gpu, List<Rule> rules, TimeSource source) {
    Element figure = parent.appendElement("figure");
    String title =
        source.isModel()
            ? "Predicted ratio to the model's best"
            : "Slowdown against the best shape";
    Captions.add(figure, title, "a dot for each case; lower is better");
    double bottom = TOP + STRIP * rules.size();
    Svg svg = new Svg(figure, WIDTH, bottom + 20, title);
    double worst = rules.stream().mapToDouble(gpu::worst).max().orElseThrow();
    LogAxis axis = LogAxis.ofRatios(worst, LEFT, WIDTH - 14);
    for (double tick : axis.ratioTicks(30)) {
      svg.line(axis.position(tick), TOP, axis.position(tick), bottom, "grid");
      svg.text(axis.position(tick), bottom + 11, Figures.rounded(tick, 3) + "×", "");
    }
    svg.text(GEOMEAN_RIGHT, 12, "geomean", "end");
    svg.text(WORST_RIGHT, 12, "worst", "end");
    for (int row = 0; row < rules.size(); row++) {
      drawStrip(svg, axis, TOP + STRIP * (row + 0.5), gpu, rules.get(row));
    }
  }

  private static void drawStrip(Svg svg, LogAxis axis, double y, Cases gpu, Rule rule) {
    svg.text(0, y, rule.title(), "start name " + rule.key());
    if (gpu.standIns(rule) > 0) {
      svg.text(0, y + 15, Figures.count(gpu.standIns(rule), "stand-in") + "*", "start");
    }
    svg.text(GEOMEAN_RIGHT, y, Figures.fixed(gpu.geometricMean(rule), 3), "end large");
    svg.text(WORST_RIGHT, y, Figures.ratio(gpu.worst(rule)), "end medium");
    for (int i = 0; i < gpu.size(); i++) {
      Case one = gpu.all().get(i);
      Case.Pick pick = one.pick(rule);
      // Multiples of the golden ratio spread the dots evenly over the strip's height.
      double spread = ((0.5 + i * GOLDEN_RATIO) % 1 - 0.5) * (STRIP - 20);
      Svg.tooltip(
          svg.circle(axis.position(pick.ratio()), y + spread, 3, "dot " + rule.key()),
          one.kernel()
              + " "
              + SizeLists.label(one.sizes())
              + ": "
              + pick.shape()
              + ", "
              + Figures.ratio(pick.ratio())
              + "×");
    }
    double mean = axis.position(gpu.geometricMean(rule));
    svg.line(mean, y - STRIP / 2 + 6, mean, y + STRIP / 2 - 6, "mean");
  }
}
