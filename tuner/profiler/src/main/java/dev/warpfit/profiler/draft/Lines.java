package dev.warpfit.profiler.draft;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/** Lines of TOML, each of which may be marked as a guess. */
final class Lines {
  private final List<String> lines = new ArrayList<>();

  static String quoted(String text) {
    return text.chars().anyMatch(c -> c == '"' || c == '\\' || c < ' ')
        ? "\"" + Toml.tomlEscape(text) + "\""
        : "\"" + text + "\"";
  }

  static String list(Collection<String> texts) {
    return texts.stream().map(Lines::quoted).collect(Collectors.joining(", ", "[", "]"));
  }

  /** Adds a line; {@code guess} says what was guessed, and is empty if nothing was. */
  void add(String line, String guess) {
    lines.add(guess.isEmpty() ? line : line + "  " + Drafts.GUESS + guess);
  }

  void add(String line) {
    lines.add(line);
  }

  void addAll(Lines more) {
    lines.addAll(more.lines);
  }

  @Override
  public String toString() {
    return String.join("\n", lines) + "\n";
  }
}
