package dev.warpfit.suite.report;

import org.jsoup.nodes.Element;

/** The caption of a figure: a title, and a remark in small type. */
final class Captions {
  private Captions() {}

  static void add(Element figure, String title, String remark) {
    figure.appendElement("figcaption").text(title + " ").appendElement("small").text(remark);
  }
}
