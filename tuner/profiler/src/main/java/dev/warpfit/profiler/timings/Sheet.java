package dev.warpfit.profiler.timings;

import dev.warpfit.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The cells of a delimited text from its header on, without blank rows or repeated headers. */
record Sheet(char delimiter, Row header, List<Row> rows) {
  private static final Pattern PADDING = Pattern.compile("^[\\h\\v\ufeff]+|[\\h\\v]+$");
  private static final int MAX_TITLE_LINES = 100;

  /** One row, and the line of the file on which it ends. */
  record Row(long line, List<String> cells) {
    String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    List<String> keys() {
      return cells.stream().map(Sheet::key).toList();
    }
  }

  /** Returns a column's name with case and punctuation evened out: "Time (ms)" is time_ms. */
  static String key(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]+", " ")
        .strip()
        .replace(' ', '_');
  }

  /** Reads a text whose header is the first line that names two of the known columns. */
  static Sheet read(Path path, String text, Set<String> known, String expected) {
    List<String> lines = text.lines().toList();
    for (int line = 0; line < Math.min(lines.size(), MAX_TITLE_LINES); line++) {
      for (char delimiter : new char[] {',', ';', '\t', '|'}) {
        List<String> cells = List.of(lines.get(line).split(Pattern.quote("" + delimiter), -1));
        if (cells.stream().map(Sheet::key).filter(known::contains).count() >= 2) {
          return parse(path, lines, line, delimiter);
        }
      }
    }
    throw new BadInputException(
        path
            + (text.isBlank() ? " is empty" : " is not JSON, and has no header line")
            + "; "
            + expected);
  }

  private static Sheet parse(Path path, List<String> lines, int skipped, char delimiter) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false)
            .get();
    String text = String.join("\n", lines.subList(skipped, lines.size()));
    List<Row> rows = new ArrayList<>();
    long line = skipped;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        line = skipped + parser.getCurrentLineNumber();
        List<String> cells = record.stream().map(Sheet::trim).toList();
        if (rows.isEmpty() || isData(cells, rows.get(0))) {
          rows.add(new Row(line, cells));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(path + ", line " + (line + 1) + ": unbalanced quotes", e);
    }
    return new Sheet(delimiter, rows.get(0), rows.subList(1, rows.size()));
  }

  private static String trim(String cell) {
    return PADDING.matcher(cell).replaceAll("");
  }

  private static boolean isData(List<String> cells, Row header) {
    return !cells.stream().allMatch(String::isEmpty)
        && !cells.get(0).startsWith("#")
        && !cells.equals(header.cells());
  }
}
