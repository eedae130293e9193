package dev.warpfit.hardware;

import dev.warpfit.BadInputException;
import dev.warpfit.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a JSON object that describes a GPU: its figures, or how it differs from another. */
final class GpuFile {
  private static final int FORMAT = 1;

  private GpuFile() {}

  static GpuSpec read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return decode(Json.read(in), file);
    } catch (IOException e) {
      throw new BadInputException("cannot read the GPU file " + file + ": " + e, e);
    } catch (BadInputException e) {
      throw new BadInputException("GPU file " + file + ": " + e.getMessage(), e);
    }
  }

  private static GpuSpec decode(Json root, Path file) {
    if (root.has("format") && root.get("format").asInt() != FORMAT) {
      throw new BadInputException(
          "its format is " + root.get("format").asInt() + "; this Warpfit reads format " + FORMAT);
    }
    String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.json$", "");
    String source = "the file " + file.getFileName();
    Map<String, Double> figures = new LinkedHashMap<>();
    if (root.has("like")) {
      String like = root.get("like").asString();
      figures.putAll(
          Catalogue.named(like)
              .orElseThrow(() -> new BadInputException("like: no catalogued GPU is named " + like))
              .figures());
    }
    for (String key : root.keys()) {
      Json value = root.get(key);
      switch (key) {
        case "format", "like" -> {}
        case "name" -> name = value.asString().strip();
        case "source" -> source = value.asString();
        case "compute_capability" -> figures.put(key, capability(value.asDouble()));
        default -> figures.put(GpuSpec.figureNamed(key).key(), value.asDouble());
      }
    }
    if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
      throw new BadInputException("name is empty, or holds a control character");
    }
    return new GpuSpec(name, figures, source);
  }

  /** Takes 8.6 as well as 86. */
  private static double capability(double written) {
    return written < 20 ? Math.rint(written * 10) : written;
  }
}
