package dev.warpfit.suite.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportFormatsTest extends ToyWorkspace {
  private String html(Object... source) throws IOException {
    Path page = dir.resolve("report.html");
    tuner("compare", source[0], source[1], source[2], "--html", page).result();
    return Files.readString(page);
  }

  private static List<CSVRecord> rows(String csv) throws IOException {
    try (CSVParser parser = CSVParser.parse(csv, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }

  private List<String> everyFormat() throws IOException {
    return List.of(
        tuner("compare", "--measured", times).result(),
        tuner("compare", "--measured", times, "--csv").result(),
        tuner("compare", "--measured", times, "--json").result(),
        tuner("export", "t4", "toy", "n=1234", "--predicted").result(),
        html("toy", "--measured", times));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG", "th-TH-u-nu-thai"})
  void noFormatDependsOnTheLocale(String tag) throws IOException {
    times = write("times.csv", TIMES.replace("time_ms", "TIME_MS").replace("a100", "NVIDIA A100"));
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.ROOT);
      List<String> expected = everyFormat();
      Locale.setDefault(Locale.forLanguageTag(tag));
      assertThat(everyFormat()).isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void everyCsvRowSaysWhereItsTimesComeFrom() throws IOException {
    assertThat(rows(tuner("compare", "--measured", times, "--csv").result()))
        .extracting(
            row -> row.get("row") + " " + row.get("times") + " " + row.get("fixed_slowdown"))
        .containsExactly(
            "case recorded 1.5",
            "case recorded 6",
            "geomean recorded 3",
            "geomean recorded 3",
            "worst recorded 6");
    assertThat(rows(tuner("compare", "toy", "n=9", "--predicted", "--csv").result()))
        .extracting(row -> row.get("times") + row.get("warpfit_predicted_ratio"))
        .containsOnly("predicted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "@SUM(A1)", "1e5", "2-3"})
  void aNameStaysTextInASpreadsheet(String name) throws IOException {
    store(name);
    Path table = write("odd.csv", TIMES.replace("toy", name));
    assertThat(rows(tuner("compare", "--measured", table, "--csv").result()).get(0).get("kernel"))
        .isEqualTo("'" + name);
  }

  @Test
  void aNameStaysTextInThePage() throws IOException {
    String name = "<img src onerror='x'><script>&amp;é";
    store(name);
    Document page =
        Jsoup.parse(html(name, "--measured", write(name + ".csv", TIMES.replace("toy", name))));
    assertThat(page.select("h3").text()).isEqualTo(name);
    assertThat(page.select(".source").text()).contains(name + ".csv");
    assertThat(page.select("img, script")).isEmpty();
  }

  @Test
  void thePageSetsPredictedBesideMeasuredAndNeedsNoOtherFile() throws IOException {
    String html = html("toy", "--measured", times);
    Document page = Jsoup.parse(html);
    List<Element> maps = page.select(".panel").get(0).select(".heat-map");
    assertThat(maps)
        .extracting(map -> map.select("figcaption").text())
        .containsExactly("Predicted best 1.00 ms", "Measured (recorded) best 2.00 ms");
    assertThat(maps.get(1).select(".cell title").eachText())
        .hasSize(5)
        .contains("8x4: 16.0 ms, 8.000× the best");
    for (Element map : maps) {
      Element chosen = map.selectFirst("rect.chosen");
      String under = ".cell[x=%s][y=%s]".formatted(chosen.attr("x"), chosen.attr("y"));
      assertThat(map.select(under).text()).startsWith("64: ");
    }
    assertThat(page.text())
        .contains("Time against size", "Limited by DRAM", "does not stay in the caches");
    assertThat(page.selectFirst(".name.warpfit + text").text()).isEqualTo("1 stand-in*");
    assertThat(page.select("[src], link, [href]:not([href^=#])")).isEmpty();
    assertThat(html).doesNotContain("url(", "NaN");
  }

  @Test
  void aPageOfPredictionsShowsNoMeasurementAndNoScoreForWarpfit() throws IOException {
    Document page = Jsoup.parse(html("toy", "n=1000", "--predicted"));
    assertThat(page.select(".source").text()).contains("nothing was measured");
    assertThat(page.select(".heat-map")).hasSize(1);
    assertThat(page.select(".overview").text())
        .contains("Fixed default")
        .doesNotContain("Warpfit", "Slowdown");
    assertThat(page.text()).doesNotContain("Optimum");
  }
}
