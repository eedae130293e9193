package dev.warpfit.profiler.timings;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpfit.BadInputException;
import dev.warpfit.profiler.timings.TimingFile.Format;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Streams a Kernel Tuner cache or T4 results, one record at a time, so that a file cut off by a
 * crash gives every record that it holds in full.
 */
final class TuningResults {
  // Python writes NaN and Infinity, and an unfinished cache has a comma after its last record.
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .build();

  /** One configuration's record without its bulky list of runs, and the line it starts on. */
  record Entry(int line, JsonNode fields) {}

  private final ObjectNode header = JSON.createObjectNode();
  private final List<Entry> entries = new ArrayList<>();
  private @Nullable Format format;

  private TuningResults() {}

  static TimingFile read(Path path, TimingStream stream) throws IOException {
    TuningResults results = new TuningResults();
    boolean cutOff = false;
    try (JsonParser parser = JSON.createParser(stream)) {
      try {
        results.readAll(parser);
      } catch (JsonProcessingException e) {
        int line = parser.currentLocation().getLineNr();
        if (!isAtEnd(parser, stream)) {
          throw new BadInputException(
              path + ", line " + line + ": not JSON: " + e.getOriginalMessage(), e);
        }
        cutOff = true;
      }
    }
    if (results.format == null) {
      throw new BadInputException(
          cutOff
              ? path + " is cut off before its first timing"
              : path + " has neither a Kernel Tuner \"cache\" nor T4 \"results\"");
    }
    return new TuningRun(path, results.format, results.header).timings(results.entries, cutOff);
  }

  private void readAll(JsonParser parser) throws IOException {
    parser.nextToken();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      JsonToken value = parser.nextToken();
      if (name.equals("cache") && value == JsonToken.START_OBJECT) {
        format = Format.KERNEL_TUNER_CACHE;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
          parser.nextToken();
          readEntry(parser);
        }
      } else if (name.equals("results") && value == JsonToken.START_ARRAY) {
        format = Format.T4;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          readEntry(parser);
        }
      } else {
        header.set(name, JSON.readTree(parser));
      }
    }
  }

  private void readEntry(JsonParser parser) throws IOException {
    int line = parser.currentTokenLocation().getLineNr();
    JsonNode fields = JSON.readTree(parser);
    if (fields instanceof ObjectNode record) {
      JsonNode runs = record.path("times").path("runtimes");
      record
          .put(TuningRun.MEAN_RUNTIME, TuningRun.mean(runs))
          .remove(List.of("times", "timestamp"));
    }
    entries.add(new Entry(line, fields));
  }

  /** Tells a cut from damage: only white space, or the zeros that a crash leaves, may follow. */
  private static boolean isAtEnd(JsonParser parser, TimingStream stream) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StringWriter chars = new StringWriter();
    parser.releaseBuffered(bytes);
    parser.releaseBuffered(chars);
    if (chars.toString().chars().anyMatch(c -> c > ' ')) {
      return false;
    }
    for (byte[] rest = bytes.toByteArray(); ; ) {
      for (byte b : rest) {
        if ((b & 0xff) > ' ') {
          return false;
        }
      }
      rest = stream.readNBytes(1 << 16);
      if (rest.length == 0) {
        return true;
      }
    }
  }
}
