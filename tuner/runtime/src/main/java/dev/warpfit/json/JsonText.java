package dev.warpfit.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes maps, collections, strings and numbers as JSON, the same on every JDK and locale. */
public final class JsonText {
  /** A list that is written with one item on each line. */
  public record Lines(Collection<?> items) {}

  private JsonText() {}

  /** Returns an object with these keys and values, which alternate, in this order. */
  public static Map<String, @Nullable Object> object(@Nullable Object... keysAndValues) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      members.put(String.valueOf(keysAndValues[i]), keysAndValues[i + 1]);
    }
    return members;
  }

  /** Returns the value on one line, but for any {@link Lines} within it. */
  public static String of(@Nullable Object value) {
    StringBuilder text = new StringBuilder();
    append(text, value);
    return text.toString();
  }

  /** Returns the shortest decimal that reads back as the same number, with no needless ".0". */
  public static String number(double value) {
    String text = NumberOutput.toString(value, true);
    return text.endsWith(".0") && !text.equals("-0.0")
        ? text.substring(0, text.length() - 2)
        : text;
  }

  private static void append(StringBuilder text, @Nullable Object value) {
    if (value instanceof Map<?, ?> members) {
      String separator = "";
      text.append('{');
      for (Map.Entry<?, ?> member : members.entrySet()) {
        append(text.append(separator), String.valueOf(member.getKey()));
        append(text.append(':'), member.getValue());
        separator = ",";
      }
      text.append('}');
    } else if (value instanceof Collection<?> items) {
      appendItems(text, items, "");
    } else if (value instanceof Lines lines) {
      appendItems(text, lines.items(), lines.items().isEmpty() ? "" : "\n");
    } else if (value instanceof String string) {
      JsonStringEncoder.getInstance().quoteAsString(string, text.append('"'));
      text.append('"');
    } else if (value instanceof Double real) {
      String quote = Double.isFinite(real) ? "" : "\"";
      text.append(quote).append(number(real)).append(quote);
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      text.append(value);
    } else {
      throw new IllegalArgumentException("JSON has no form for a " + value.getClass());
    }
  }

  private static void appendItems(StringBuilder text, Collection<?> items, String lineBreak) {
    String separator = "";
    text.append('[');
    for (Object item : items) {
      append(text.append(separator).append(lineBreak), item);
      separator = ",";
    }
    text.append(lineBreak).append(']');
  }
}
