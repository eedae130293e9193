package dev.warpfit.profiler.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.warpfit.WarpfitException;
import java.util.Map;

/** The text of values that the store keeps in one column. */
final class Json {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

  static String write(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }

  static <T> T read(String text, Class<T> type) {
    try {
      return MAPPER.readValue(text, type);
    } catch (JsonProcessingException e) {
      throw unreadable(e);
    }
  }

  static <T> T read(String text, TypeReference<T> type) {
    try {
      return MAPPER.readValue(text, type);
    } catch (JsonProcessingException e) {
      throw unreadable(e);
    }
  }

  static Map<String, Long> readLongs(String text) {
    return read(text, new TypeReference<Map<String, Long>>() {});
  }

  private static WarpfitException unreadable(JsonProcessingException e) {
    return new WarpfitException(
        "the sample store holds a damaged row: " + e.getOriginalMessage(), e);
  }
}
