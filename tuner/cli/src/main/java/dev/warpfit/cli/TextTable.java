package dev.warpfit.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table for the terminal: a line of headings over aligned columns. */
public final class TextTable {
  private static final String GAP = "  ";

  private final List<String> headings = new ArrayList<>();
  private final List<Boolean> alignsRight = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable() {}

  /** Adds columns that are aligned to the left. */
  public TextTable text(String... names) {
    return columns(names, false);
  }

  /** Adds columns that are aligned to the right. */
  public TextTable numbers(String... names) {
    return columns(names, true);
  }

  /** Adds a row with one cell for each column. */
  public TextTable row(Object... cells) {
    return row(Arrays.asList(cells));
  }

  /** Adds a row with one cell for each column. */
  public TextTable row(List<?> cells) {
    if (cells.size() != headings.size()) {
      throw new IllegalArgumentException(cells + " does not match the columns " + headings);
    }
    rows.add(cells.stream().map(cell -> Formats.printable(String.valueOf(cell))).toList());
    return this;
  }

  /** Prints the table. */
  public void print(PrintWriter out) {
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(0, headings);
    int[] widths = new int[headings.size()];
    for (List<String> line : lines) {
      Arrays.setAll(widths, column -> Math.max(widths[column], width(line.get(column))));
    }
    for (List<String> line : lines) {
      StringBuilder text = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = line.get(column);
        String padding = " ".repeat(widths[column] - width(cell));
        text.append(alignsRight.get(column) ? padding + cell : cell + padding).append(GAP);
      }
      out.println(text.toString().stripTrailing());
    }
  }

  private TextTable columns(String[] names, boolean right) {
    for (String name : names) {
      headings.add(Formats.printable(name));
      alignsRight.add(right);
    }
    return this;
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
