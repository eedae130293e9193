package dev.warpfit.profiler.description;

import dev.warpfit.profiler.text.TextFiles;
import dev.warpfit.program.ScalarType;
import java.nio.file.Path;
import java.util.List;

/** Reads the {@code contents} of an array. */
record FillReader(Path file, Scope scope) {
  private static final List<String> KEYS =
      List.of("min", "max", "bits", "expression", "values", "file", "binary");

  Fill read(Setting contents, CudaType type) {
    if (contents.value() instanceof String) {
      return contents.oneOf("random", "zeros").equals("zeros")
          ? new Fill.Zeros()
          : new Fill.Random();
    }
    contents.allowOnly(KEYS);
    List<String> keys = List.copyOf(contents.table().keySet());
    if (!keys.isEmpty() && List.of("min", "max").containsAll(keys)) {
      return uniform(contents.get("min"), contents.get("max"), type);
    }
    if (keys.size() != 1) {
      throw contents.error("needs min and max, or one of bits, expression, values, file, binary");
    }
    Setting setting = contents.get(keys.get(0));
    ScalarType scalar = type.scalar();
    return switch (keys.get(0)) {
      case "bits" -> new Fill.Bits((int) setting.integer(1, 8L * Encoding.bytes(scalar)));
      case "expression" -> computed(setting);
      case "values" ->
          Fill.Repeated.of(
              scalar,
              setting.list(1, 1 << 20).stream().mapToLong(v -> Encoding.of(scalar, v)).toArray());
      case "file" -> {
        Path path = path(setting);
        yield Fill.Repeated.of(scalar, setting.locating(() -> NumberFiles.read(path, scalar)));
      }
      default -> binary(setting, type);
    };
  }

  private Fill uniform(Setting min, Setting max, CudaType type) {
    if (!(min.value() instanceof Double || max.value() instanceof Double)) {
      return new Fill.Integers(scope.read(min), scope.read(max));
    }
    if (!type.isReal()) {
      throw min.error("the bounds for " + type.text() + " must be integers");
    }
    if (min.real() > max.real() || !Double.isFinite(max.real() - min.real())) {
      throw max.error("must be finite, and at least min");
    }
    return new Fill.Reals(min.real(), max.real());
  }

  private Fill computed(Setting expression) {
    if (scope.names().contains(Fill.INDEX) || scope.aliases().containsKey(Fill.INDEX)) {
      throw expression.error("\"i\" is the index here; give the size or macro i another name");
    }
    return new Fill.Computed(scope.plus(List.of(Fill.INDEX)).read(expression));
  }

  private Fill binary(Setting name, CudaType type) {
    Path path = path(name);
    byte[] bytes = name.locating(() -> TextFiles.readBytes(path, TextFiles.MAX_BYTES));
    if (bytes.length == 0 || bytes.length % type.elementBytes() != 0) {
      throw name.error(
          path + " has " + bytes.length + " bytes, but an element has " + type.elementBytes());
    }
    return new Fill.Repeated(bytes);
  }

  private Path path(Setting setting) {
    String name = setting.text();
    return setting.locating(() -> RelativePaths.beside(file, name));
  }
}
