package dev.warpfit.kernels.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.text.TextFiles;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A text file of decimal or {@code 0x} integers, one vector entry or one matrix row a line. A row's
 * entries are separated by blanks, commas or semicolons. Blank lines and {@code #} comments are
 * skipped. Every error names the file, and the line where there is one.
 */
public final class NumberFile {
  private static final int MAX_BYTES = 1 << 30;
  private static final Pattern BLANKS = Pattern.compile("\\h+");
  private static final Pattern TRAILING_SEPARATORS = Pattern.compile("(?<![ ,;])[ ,;]++$");

  // A spreadsheet's #N/A or #DIV/0! stands for a number, and its sep= line for none.
  private static final Pattern COMMENT = Pattern.compile("#(?!N/A|[A-Z/0]++[!?])|^sep=.$");

  private record Row(int line, List<BigInteger> entries) {}

  private final Path path;
  private final List<Row> rows = new ArrayList<>();

  private NumberFile(Path path, String text) {
    this.path = path;
    int line = 0;
    for (String content : text.lines().toList()) {
      line++;
      String[] fields = fields(content);
      if (fields.length > 0) {
        rows.add(parse(line, fields));
      }
    }
    if (rows.isEmpty()) {
      throw new BadInputException(path + ": the file holds no numbers");
    }
  }

  /** Reads a file that holds at least one number. */
  public static NumberFile read(Path path) {
    return new NumberFile(path, TextFiles.read(path, MAX_BYTES));
  }

  /** Checks that every entry lies in [0, modulus), and returns this file. */
  public NumberFile requireResidues(BigInteger modulus) {
    for (Row row : rows) {
      for (BigInteger entry : row.entries()) {
        if (entry.signum() < 0 || entry.compareTo(modulus) >= 0) {
          throw error(
              row.line(),
              Integers.abbreviate(entry)
                  + " is outside the field: entries go from 0 to "
                  + Integers.abbreviate(modulus.subtract(BigInteger.ONE)));
        }
      }
    }
    return this;
  }

  /** Returns the entries of a file that has one a line. */
  public BigInteger[] vector() {
    for (Row row : rows) {
      if (row.entries().size() != 1) {
        throw error(row.line(), "expected one number a line, found " + row.entries().size());
      }
    }
    return rows.stream().map(row -> row.entries().get(0)).toArray(BigInteger[]::new);
  }

  /** Returns the rows of a file whose lines all have the same number of entries. */
  public BigInteger[][] matrix() {
    Row first = rows.get(0);
    for (Row row : rows) {
      if (row.entries().size() != first.entries().size()) {
        throw error(
            row.line(),
            "this row has length "
                + row.entries().size()
                + ", but the one on line "
                + first.line()
                + " has length "
                + first.entries().size());
      }
    }
    return rows.stream()
        .map(row -> row.entries().toArray(BigInteger[]::new))
        .toArray(BigInteger[][]::new);
  }

  /** Prints a vector in decimal, one entry a line. */
  public static void print(BigInteger[] vector, PrintWriter out) {
    Arrays.stream(vector).forEach(out::println);
  }

  /** Prints a matrix in decimal, one row a line. */
  public static void print(BigInteger[][] matrix, PrintWriter out) {
    for (BigInteger[] row : matrix) {
      out.println(Arrays.stream(row).map(BigInteger::toString).collect(Collectors.joining(" ")));
    }
  }

  // A line uses one kind of separator, so that "1,234 5,678" is refused and not read as four.
  private static String[] fields(String line) {
    Matcher comment = COMMENT.matcher(line);
    String text = comment.find() ? line.substring(0, comment.start()) : line;
    text = BLANKS.matcher(text).replaceAll(" ");
    text = TRAILING_SEPARATORS.matcher(text).replaceFirst("").strip();
    if (text.isEmpty()) {
      return new String[0];
    }
    return text.split(text.contains(";") ? ";" : text.contains(",") ? "," : " ", -1);
  }

  private Row parse(int line, String[] fields) {
    BigInteger[] entries = new BigInteger[fields.length];
    for (int i = 0; i < fields.length; i++) {
      String field = unquote(fields[i].strip());
      entries[i] =
          Integers.parse(field).orElseThrow(() -> error(line, Integers.notAnInteger(field)));
    }
    return new Row(line, List.of(entries));
  }

  private static String unquote(String field) {
    boolean quoted = field.length() >= 2 && field.startsWith("\"") && field.endsWith("\"");
    return quoted ? field.substring(1, field.length() - 1).strip() : field;
  }

  private BadInputException error(int line, String message) {
    return new BadInputException(path + ":" + line + ": " + message);
  }
}
