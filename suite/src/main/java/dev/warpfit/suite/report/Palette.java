package dev.warpfit.suite.report;

import java.util.HexFormat;
import org.jsoup.nodes.Element;

/**
 * Colours a time by its ratio to the best: blue within a few percent, through pale to red. The
 * steps are closest near 1, where choices are decided, and every chart shares them.
 */
final class Palette {
  private static final double[] RATIOS = {1, 1.05, 1.15, 1.5, 2.5, 6};
  private static final int[] COLOURS = {0x1f6f9f, 0x74b2d0, 0xdcecf0, 0xfbe3b0, 0xee9a5d, 0xa83232};

  private Palette() {}

  static String colour(double ratio) {
    int step = 0;
    while (step < RATIOS.length - 2 && ratio > RATIOS[step + 1]) {
      step++;
    }
    double share = Math.log(ratio / RATIOS[step]) / Math.log(RATIOS[step + 1] / RATIOS[step]);
    share = Math.max(0, Math.min(1, share));
    byte[] channels = new byte[3];
    for (int i = 0; i < channels.length; i++) {
      int from = (COLOURS[step] >> (16 - 8 * i)) & 0xff;
      int to = (COLOURS[step + 1] >> (16 - 8 * i)) & 0xff;
      channels[i] = (byte) Math.round(from + share * (to - from));
    }
    return "#" + HexFormat.of().formatHex(channels);
  }

  /** Returns the class of text that is legible on a ratio's colour. */
  static String ink(double ratio) {
    return ratio < 1.025 || ratio > 3.6 ? "on-dark" : "on-light";
  }

  static void paint(Element element, double ratio) {
    element.addClass(ink(ratio)).attr("style", "background:" + colour(ratio));
  }

  static void legend(Element parent) {
    Element scale = parent.appendElement("span").addClass("scale");
    for (double ratio : RATIOS) {
      paint(scale.appendElement("span").text(Figures.rounded(ratio, 3) + "×"), ratio);
    }
  }
}
