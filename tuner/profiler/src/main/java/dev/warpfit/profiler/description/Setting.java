package dev.warpfit.profiler.description;

import dev.warpfit.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * One value of a parsed file, which knows where it stands so that errors can say so.
 *
 * @param place the file and line
 * @param key the path of keys that leads here; empty for the whole file
 * @param value a String, Long, Double or Boolean, or a List or ordered Map of settings
 */
record Setting(String place, String key, Object value) {
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_]\\w*");

  BadInputException error(String problem) {
    return new BadInputException(place + ": " + (key.isEmpty() ? "" : key + ": ") + problem);
  }

  /** Runs an action whose own errors do not say where in the file they arise. */
  <T> T locating(Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  /** Returns a setting in the same place. Plain values in lists and maps become settings too. */
  Setting with(Object other) {
    if (other instanceof Setting setting) {
      return setting;
    }
    if (other instanceof List<?> list) {
      return new Setting(place, key, list.stream().map(this::with).toList());
    }
    if (other instanceof Map<?, ?> map) {
      Map<Object, Setting> table = new LinkedHashMap<>();
      map.forEach((name, entry) -> table.put(name, with(entry)));
      return new Setting(place, key, table);
    }
    return new Setting(place, key, other);
  }

  String text() {
    return as(String.class, "a quoted string");
  }

  String identifier() {
    if (!IDENTIFIER.matcher(text()).matches()) {
      throw error("\"" + text() + "\" is not a name (ASCII letters, digits and _)");
    }
    return text();
  }

  long integer() {
    return as(Long.class, "an integer");
  }

  long integer(long min, long max) {
    if (integer() < min || integer() > max) {
      throw error("must be from " + min + " to " + max + ", not " + integer());
    }
    return integer();
  }

  double real() {
    return as(Number.class, "a number").doubleValue();
  }

  boolean truth() {
    return as(Boolean.class, "true or false");
  }

  List<Setting> list() {
    List<?> list = as(List.class, "a list in [ ]");
    return list.stream().map(Setting.class::cast).toList();
  }

  List<Setting> list(int min, int max) {
    List<Setting> list = list();
    if (list.size() < min || list.size() > max) {
      throw error(
          "needs " + (min == max ? min : min + " to " + max) + " entries, not " + list.size());
    }
    return list;
  }

  Map<String, Setting> table() {
    Map<?, ?> map = as(Map.class, "a table in { }");
    Map<String, Setting> table = new LinkedHashMap<>();
    map.forEach((name, entry) -> table.put((String) name, (Setting) entry));
    return table;
  }

  Optional<Setting> find(String name) {
    return Optional.ofNullable(table().get(name));
  }

  Setting get(String name) {
    return find(name).orElseThrow(() -> error("the key \"" + name + "\" is missing"));
  }

  /** Returns the list under a key, which may be absent. */
  List<Setting> listAt(String name) {
    return find(name).map(Setting::list).orElse(List.of());
  }

  /** Returns the table under a key, which may be absent. */
  Map<String, Setting> tableAt(String name) {
    return find(name).map(Setting::table).orElse(Map.of());
  }

  /** Refuses a table that has any other key. */
  void allowOnly(Collection<String> names) {
    table()
        .forEach(
            (name, entry) -> {
              if (!names.contains(name)) {
                throw new Setting(entry.place, key, name).error(unknown("key", name, names));
              }
            });
  }

  /** Returns this string, which must be one of the choices. */
  String oneOf(String... choices) {
    if (!List.of(choices).contains(text())) {
      throw error(unknown("value", text(), List.of(choices)));
    }
    return text();
  }

  static String unknown(String kind, String name, Collection<String> choices) {
    List<String> valid = new ArrayList<>(choices);
    return "unknown "
        + kind
        + " \""
        + name
        + "\"; "
        + (valid.isEmpty() ? "none is valid here" : "the choices are " + String.join(", ", valid));
  }

  private <T> T as(Class<T> type, String wanted) {
    if (!type.isInstance(value)) {
      throw error("must be " + wanted + ", not " + describe());
    }
    return type.cast(value);
  }

  private String describe() {
    if (value instanceof List<?>) {
      return "a list";
    }
    if (value instanceof Map<?, ?>) {
      return "a table";
    }
    return value instanceof String ? "\"" + value + "\"" : value.toString();
  }
}
