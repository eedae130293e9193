package dev.warpfit.profiler.text;

import java.util.ArrayList;
import java.util.List;

/** Lexical help with C++, and with text that brackets and quotes as it does, such as PTX. */
public final class CppText {
  private CppText() {}

  /** Overwrites comments with spaces. Every other character, and every line, keeps its place. */
  public static String withoutComments(String text) {
    char[] result = text.toCharArray();
    int at = 0;
    while (at < result.length) {
      int end = endOfComment(text, at);
      for (int i = at; i < end; i++) {
        result[i] = result[i] == '\n' ? '\n' : ' ';
      }
      at = end > at ? end : endOfToken(text, at);
    }
    return new String(result);
  }

  /** Returns the index after the bracket that closes the one at {@code open}, or the text's end. */
  public static int afterClosing(String text, int open) {
    char opening = text.charAt(open);
    char closing = ")]}>".charAt("([{<".indexOf(opening));
    int depth = 0;
    for (int at = open; at < text.length(); at = endOfToken(text, at)) {
      depth += text.charAt(at) == opening ? 1 : text.charAt(at) == closing ? -1 : 0;
      if (depth == 0) {
        return at + 1;
      }
    }
    return text.length();
  }

  /**
   * Splits at separators outside brackets and literals. Parts are stripped; a blank last is
   * dropped.
   */
  public static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int at = 0; at < text.length(); ) {
      if (text.charAt(at) == separator) {
        parts.add(text.substring(start, at).strip());
        start = at + 1;
      }
      at = "([{".indexOf(text.charAt(at)) >= 0 ? afterClosing(text, at) : endOfToken(text, at);
    }
    if (!text.substring(start).isBlank()) {
      parts.add(text.substring(start).strip());
    }
    return parts;
  }

  private static int endOfComment(String text, int at) {
    if (text.startsWith("/*", at)) {
      return after(text, "*/", at + 2);
    }
    if (!text.startsWith("//", at)) {
      return at;
    }
    int end = after(text, "\n", at);
    while (end < text.length() && text.charAt(end - 2) == '\\') {
      end = after(text, "\n", end);
    }
    return end;
  }

  /** Skips a string or character literal whole, and anything else by one character. */
  private static int endOfToken(String text, int at) {
    char quote = text.charAt(at);
    char before = at > 0 ? text.charAt(at - 1) : ' ';
    if (quote != '"' && (quote != '\'' || Character.digit(before, 16) >= 0)) {
      return at + 1;
    }
    int parenthesis = quote == '"' && before == 'R' ? text.indexOf('(', at) : -1;
    if (parenthesis >= 0) {
      return after(text, ")" + text.substring(at + 1, parenthesis) + "\"", parenthesis);
    }
    int end = at + 1;
    while (end < text.length() && text.charAt(end) != quote && text.charAt(end) != '\n') {
      end += text.charAt(end) == '\\' ? 2 : 1;
    }
    return Math.min(end + 1, text.length());
  }

  private static int after(String text, String mark, int from) {
    int found = text.indexOf(mark, from);
    return found < 0 ? text.length() : found + mark.length();
  }
}
