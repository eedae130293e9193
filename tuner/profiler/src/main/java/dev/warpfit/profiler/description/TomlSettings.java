package dev.warpfit.profiler.description;

import dev.warpfit.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Parses TOML into settings. */
final class TomlSettings {
  private final String file;

  private TomlSettings(String file) {
    this.file = file;
  }

  static Setting parse(String text, String file) {
    try {
      TomlParseResult result = Toml.parse(text);
      if (result.hasErrors()) {
        TomlParseError first = result.errors().get(0);
        throw new BadInputException(
            file + ":" + first.position().line() + ": not valid TOML: " + first.getMessage());
      }
      return new TomlSettings(file).convert(result, file, "");
    } catch (StackOverflowError e) {
      // The TOML parser recurses, and has no limit of its own.
      throw new BadInputException(file + ": lists or tables are nested too deeply", e);
    }
  }

  private Setting convert(Object value, String place, String key) {
    if (value instanceof TomlTable table) {
      Map<String, Setting> entries = new LinkedHashMap<>();
      Comparator<TomlPosition> inFileOrder =
          Comparator.comparingInt(TomlPosition::line).thenComparingInt(TomlPosition::column);
      List<String> names = new ArrayList<>(table.keySet());
      names.sort(Comparator.comparing(name -> position(table, name), inFileOrder));
      for (String name : names) {
        Object entry = Objects.requireNonNull(table.get(List.of(name)));
        String path = key.isEmpty() ? name : key + "." + name;
        entries.put(name, convert(entry, file + ":" + position(table, name).line(), path));
      }
      // A list's own positions point at the comma before an entry, often a line too early.
      String start =
          key.isEmpty() || names.isEmpty()
              ? place
              : file + ":" + position(table, names.get(0)).line();
      return new Setting(key.endsWith("]") ? start : place, key, entries);
    }
    if (value instanceof TomlArray array) {
      List<Setting> entries = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        entries.add(convert(array.get(i), place, key + "[" + i + "]"));
      }
      return new Setting(place, key, entries);
    }
    return new Setting(place, key, value);
  }

  private static TomlPosition position(TomlTable table, String name) {
    return Objects.requireNonNull(table.inputPositionOf(List.of(name)));
  }
}
