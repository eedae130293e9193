package dev.warpfit.suite.report;

import org.jsoup.nodes.Element;

/** A drawing inside the page. Colours and fonts come from the page's style sheet, by class. */
final class Svg {
  private final Element root;

  Svg(Element parent, double width, double height, String description) {
    root =
        parent
            .appendElement("svg")
            .attr("viewBox", "0 0 " + number(width) + " " + number(height))
            .attr("role", "img")
            .attr("aria-label", description);
  }

  Element rect(double x, double y, double width, double height, String style) {
    return add("rect", style)
        .attr("x", number(x))
        .attr("y", number(y))
        .attr("width", number(width))
        .attr("height", number(height));
  }

  Element circle(double x, double y, double radius, String style) {
    return add("circle", style)
        .attr("cx", number(x))
        .attr("cy", number(y))
        .attr("r", number(radius));
  }

  void line(double x1, double y1, double x2, double y2, String style) {
    polyline(new double[] {x1, x2}, new double[] {y1, y2}, style);
  }

  void polyline(double[] xs, double[] ys, String style) {
    StringBuilder points = new StringBuilder();
    for (int i = 0; i < xs.length; i++) {
      points.append(i == 0 ? "" : " ").append(number(xs[i])).append(',').append(number(ys[i]));
    }
    add("polyline", style).attr("points", points.toString());
  }

  /** Centres the text on the point, unless the style has {@code start} or {@code end}. */
  Element text(double x, double y, String text, String style) {
    return add("text", style).attr("x", number(x)).attr("y", number(y)).text(text);
  }

  static void tooltip(Element shape, String text) {
    shape.appendElement("title").text(text);
  }

  private Element add(String tag, String style) {
    Element element = root.appendElement(tag);
    return style.isEmpty() ? element : element.attr("class", style);
  }

  private static String number(double value) {
    return Figures.rounded(value, 4).toPlainString();
  }
}
