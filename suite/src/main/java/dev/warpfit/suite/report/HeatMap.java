package dev.warpfit.suite.report;

import dev.warpfit.Dim3;
import dev.warpfit.suite.compare.Case;
import dev.warpfit.suite.compare.Rule;
import dev.warpfit.suite.compare.Shape;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/**
 * Times over the block's width and height, as ratios to the best. A cell shows the best of the
 * shapes that share it, and a 1-D kernel's single row is drawn as bars.
 */
final class HeatMap {
  private static final double WIDTH = 372;
  private static final double HEIGHT = 292;
  private static final double LEFT = 42;
  private static final double TOP = 2;
  private static final double BOTTOM = HEIGHT - 34;
  private static final double MIN_LABELLED_WIDTH = 22;
  private static final double MIN_LABELLED_HEIGHT = 11;

  private final Case subject;
  private final List<Integer> widths;
  private final List<Integer> heights;
  private final double cellWidth;
  private final double cellHeight;
  private final double longestMs;

  /** Takes its axes from the timed shapes, so that the two maps of a case line up. */
  HeatMap(Case subject) {
    this.subject = subject;
    widths = axis(Dim3::x);
    heights = axis(Dim3::y);
    cellWidth = (WIDTH - LEFT - 2) / widths.size();
    cellHeight = (BOTTOM - TOP) / heights.size();
    longestMs =
        Stream.of(subject.predictedMs(), subject.timesMs())
            .flatMap(times -> cells(times).values().stream())
            .mapToDouble(Map.Entry::getValue)
            .max()
            .orElseThrow();
  }

  /** Returns the best time in each cell, of the shapes that were timed. */
  private Map<Dim3, Map.Entry<Shape, Double>> cells(Map<Shape, Double> times) {
    Map<Dim3, Map.Entry<Shape, Double>> cells = new LinkedHashMap<>();
    for (Map.Entry<Shape, Double> entry : times.entrySet()) {
      if (subject.timesMs().containsKey(entry.getKey())) {
        cells.merge(cell(entry.getKey()), entry, (a, b) -> b.getValue() < a.getValue() ? b : a);
      }
    }
    return cells;
  }

  private List<Integer> axis(ToIntFunction<Dim3> extent) {
    return subject.timesMs().keySet().stream()
        .map(shape -> extent.applyAsInt(shape.block()))
        .distinct()
        .sorted()
        .toList();
  }

  /** Draws those of the times whose shapes were timed; {@code marksBest} adds the optimum's dot. */
  void draw(Element parent, String title, Map<Shape, Double> times, boolean marksBest) {
    Map<Dim3, Map.Entry<Shape, Double>> cells = cells(times);
    long shown = times.keySet().stream().filter(subject.timesMs()::containsKey).count();
    double best = cells.values().stream().mapToDouble(Map.Entry::getValue).min().orElseThrow();

    Element figure = parent.appendElement("figure").addClass("heat-map");
    String merged = cells.size() < shown ? "; best variant per cell" : "";
    Captions.add(figure, title, "best " + Figures.time(best) + merged);
    Svg svg = new Svg(figure, WIDTH, HEIGHT, title + " time by block shape");
    drawAxes(svg);
    Map<Dim3, Box> boxes = new LinkedHashMap<>();
    cells.forEach(
        (cell, entry) -> {
          Box box = box(cell, entry.getValue() / longestMs);
          boxes.put(cell, box);
          drawCell(svg, box, entry.getKey(), entry.getValue(), entry.getValue() / best);
        });
    Box chosen = boxes.get(cell(subject.pick(Rule.WARPFIT).shape()));
    if (chosen != null) {
      svg.rect(chosen.x, chosen.y, chosen.width, chosen.height, "chosen");
    }
    Box optimum = boxes.get(cell(subject.pick(Rule.OPTIMUM).shape()));
    if (marksBest && optimum != null) {
      svg.circle(optimum.x + optimum.width - 2, optimum.y + 2, 3.5, "best");
    }
  }

  private record Box(double x, double y, double width, double height) {}

  private static Dim3 cell(Shape shape) {
    return Dim3.of(shape.block().x(), shape.block().y());
  }

  private Box box(Dim3 cell, double shareOfLongest) {
    double x = LEFT + widths.indexOf(cell.x()) * cellWidth;
    if (heights.size() > 1) {
      double y = BOTTOM - (heights.indexOf(cell.y()) + 1) * cellHeight;
      return new Box(x, y, cellWidth - 1, cellHeight - 1);
    }
    double height = Math.max(2, shareOfLongest * (cellHeight - 4));
    double width = Math.min(56, cellWidth - 4);
    return new Box(x + (cellWidth - width) / 2, BOTTOM - height, width, height);
  }

  private static void drawCell(Svg svg, Box box, Shape shape, double milliseconds, double ratio) {
    Svg.tooltip(
        svg.rect(box.x, box.y, box.width, box.height, "cell").attr("fill", Palette.colour(ratio)),
        shape + ": " + Figures.time(milliseconds) + ", " + Figures.fixed(ratio, 3) + "× the best");
    if (box.width >= MIN_LABELLED_WIDTH && box.height >= MIN_LABELLED_HEIGHT) {
      double y = box.y + Math.min(box.height, 28) / 2;
      svg.text(box.x + box.width / 2, y, Figures.ratio(ratio), Palette.ink(ratio));
    }
  }

  private void drawAxes(Svg svg) {
    int stride = (int) Math.ceil(MIN_LABELLED_WIDTH / cellWidth);
    for (int i = 0; i < widths.size(); i += stride) {
      svg.text(LEFT + (i + 0.5) * cellWidth, BOTTOM + 9, widths.get(i).toString(), "");
    }
    svg.text((LEFT + WIDTH) / 2, HEIGHT - 8, "block x", "");
    if (heights.size() == 1) {
      double step = roundStep(longestMs);
      for (int i = 0; i * step <= longestMs; i++) {
        double y = BOTTOM - i * step / longestMs * (cellHeight - 4);
        svg.line(LEFT, y, WIDTH, y, "grid");
        svg.text(LEFT - 3, y, Figures.tick(i * step), "end");
      }
      return;
    }
    stride = (int) Math.ceil(MIN_LABELLED_HEIGHT / cellHeight);
    for (int i = 0; i < heights.size(); i += stride) {
      svg.text(LEFT - 5, BOTTOM - (i + 0.5) * cellHeight, heights.get(i).toString(), "end");
    }
    svg.text(-(TOP + BOTTOM) / 2, 6, "block y", "").attr("transform", "rotate(-90)");
  }

  /** Returns 1, 2 or 5 times a power of ten, which goes into the range two to five times. */
  private static double roundStep(double range) {
    double decade = Math.pow(10, Math.floor(Math.log10(range / 2)));
    return decade * (range >= 10 * decade ? 5 : range >= 4 * decade ? 2 : 1);
  }
}
