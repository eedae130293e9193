package dev.warpfit;

import dev.warpfit.Refinement.Shape;
import dev.warpfit.json.Json;
import dev.warpfit.json.JsonText;
import dev.warpfit.program.ProgramFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Stores a refinement's winners as versioned JSON, one a line. */
final class RefinementFile {
  private static final int FORMAT = 1;

  private RefinementFile() {}

  static void write(Map<Refinement.Key, Shape> winners, Path file) {
    List<Map<String, Object>> lines =
        winners.entrySet().stream()
            .map(winner -> encode(winner.getKey(), winner.getValue()))
            .sorted(Comparator.comparing(JsonText::of))
            .toList();
    String text =
        JsonText.of(JsonText.object("format", FORMAT, "winners", new JsonText.Lines(lines)));
    ProgramFile.writeAtomically(text + "\n", file);
  }

  static Map<Refinement.Key, Shape> read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      Json root = Json.read(in);
      int format = root.get("format").asInt();
      if (format != FORMAT) {
        throw new BadInputException(
            "it has format " + format + ", and this Warpfit reads format " + FORMAT);
      }
      Map<Refinement.Key, Shape> winners = new HashMap<>();
      for (Json winner : root.get("winners").asList(item -> item)) {
        winners.put(key(winner), shape(winner));
      }
      return winners;
    } catch (BadInputException e) {
      throw new BadInputException(
          file + " is not a usable refinement: " + e.getMessage() + "; delete it to refine afresh",
          e);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + e, e);
    }
  }

  private static Map<String, Object> encode(Refinement.Key key, Shape shape) {
    return JsonText.object(
        "kernel", key.kernel(),
        "hash", key.hash(),
        "gpu", key.gpu(),
        "sizes_from", key.sizesFrom(),
        "block", shape.block().toList(),
        "tunables", new TreeMap<>(shape.tunables()));
  }

  private static Refinement.Key key(Json winner) {
    return new Refinement.Key(
        winner.get("kernel").asString(),
        winner.get("hash").asString(),
        winner.get("gpu").asString(),
        winner.get("sizes_from").asList(Json::asLong));
  }

  private static Shape shape(Json winner) {
    List<Integer> block = winner.get("block").asList(Json::asInt);
    if (block.size() != 3) {
      throw new BadInputException("'block' must have three extents");
    }
    return new Shape(
        new Dim3(block.get(0), block.get(1), block.get(2)),
        winner.get("tunables").asMap(Json::asLong));
  }
}
