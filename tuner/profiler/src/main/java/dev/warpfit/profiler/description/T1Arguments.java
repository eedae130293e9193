package dev.warpfit.profiler.description;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Translates a T1 file's arguments into a description's arguments, constants and shared bytes. */
final class T1Arguments {
  private final T1Sizes sizes;
  private final List<Object> arguments = new ArrayList<>();
  private final List<Object> constants = new ArrayList<>();
  private final List<String> sharedBytes = new ArrayList<>();

  T1Arguments(Setting kernel, T1Sizes sizes) {
    this.sizes = sizes;
    sharedBytes.add(
        kernel.find("SharedMemory").map(bytes -> sizes.expression(bytes).text()).orElse("0"));
    kernel.listAt("Arguments").forEach(this::add);
  }

  static String memoryType(Setting argument) {
    return argument.get("MemoryType").oneOf("Scalar", "Vector", "Local", "Symbol");
  }

  static boolean isIntegerScalar(Setting argument) {
    return memoryType(argument).equals("Scalar")
        && argument.get("Type").text().matches("u?int\\d*");
  }

  List<Object> arguments() {
    return arguments;
  }

  List<Object> constants() {
    return constants;
  }

  String sharedBytes() {
    return "(" + String.join(") + (", sharedBytes) + ")";
  }

  private void add(Setting argument) {
    Setting spelling = argument.get("Type");
    String type = spelling.text().replaceFirst("^u?int(8|16|32|64)$", "$0_t");
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", argument.find("Name").orElse(argument.with("arg" + arguments.size())));
    entry.put("type", spelling.with(type));
    switch (memoryType(argument)) {
      case "Scalar" -> {
        entry.put("value", value(argument, CudaType.parse(type)));
        arguments.add(argument.with(entry));
      }
      case "Local" -> {
        long bytes =
            argument
                .find("TypeSize")
                .map(Setting::integer)
                .orElse((long) CudaType.parse(type).elementBytes());
        sharedBytes.add(bytes + " * (" + sizes.expression(argument.get("Size")).text() + ")");
      }
      default -> addArray(argument, type, entry);
    }
  }

  private Object value(Setting argument, CudaType type) {
    Setting value = argument.find("FillValue").orElse(argument.with(1L));
    if (isIntegerScalar(argument)) {
      return sizes.quantity(value);
    }
    return type.lanes() > 1 && !(value.value() instanceof List<?>)
        ? Collections.nCopies(type.lanes(), value)
        : value;
  }

  private void addArray(Setting argument, String type, Map<String, Object> entry) {
    Setting length = sizes.quantity(argument.find("Size").orElse(argument.with(1L)));
    // CUDA has no vectors this wide; their components lie in memory just the same.
    String element = type.replaceFirst("^(half|float|double)(8|16)$", "$1");
    String lanes = type.substring(element.length());
    entry.put(
        "length", lanes.isEmpty() ? length : length.with(lanes + " * (" + length.text() + ")"));
    if (CudaType.parse(element).isStruct()) {
      argument.find("TypeSize").ifPresent(bytes -> entry.put("bytes", bytes));
    }
    argument
        .find("FillType")
        .ifPresent(fill -> entry.put("contents", fill.with(contents(fill, argument))));
    boolean isSymbol = memoryType(argument).equals("Symbol");
    // Kernel Tuner copies a MemType Constant array to the symbol, and passes it as well.
    if (isSymbol || has(argument, "MemType", "Constant")) {
      entry.put("type", argument.get("Type").with(element));
      constants.add(argument.with(entry));
    }
    if (!isSymbol) {
      String qualifier = has(argument, "AccessType", "ReadOnly") ? "const " : "";
      entry.put("type", argument.get("Type").with(qualifier + element + "*"));
      arguments.add(argument.with(entry));
    }
  }

  private Object contents(Setting fill, Setting argument) {
    return switch (fill.oneOf("Constant", "Random", "Generator", "BinaryRaw")) {
      case "Constant" -> Map.of("values", List.of(argument.get("FillValue")));
      case "Generator" -> Map.of("expression", sizes.expression(argument.get("DataSource")));
      case "BinaryRaw" -> Map.of("binary", argument.get("DataSource"));
      default -> "random";
    };
  }

  private static boolean has(Setting argument, String key, String value) {
    return argument.find(key).filter(setting -> setting.text().equals(value)).isPresent();
  }
}
