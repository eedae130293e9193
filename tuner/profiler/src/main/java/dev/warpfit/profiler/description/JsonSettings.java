package dev.warpfit.profiler.description;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.warpfit.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses JSON into settings. A key whose value is null counts as absent. */
final class JsonSettings {
  private static final int MAX_DEPTH = 64;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .build();

  private JsonSettings() {}

  static Setting parse(String text, String file) {
    try (JsonParser parser = JSON.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException(file + ": is not a T1 file: it does not start with {");
      }
      Setting root = convert(parser, file, "");
      if (parser.nextToken() != null) {
        throw new BadInputException(
            place(parser, file) + ": not valid JSON: text follows the closing brace");
      }
      return new Setting(file, "", root.value());
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String message =
          e.getOriginalMessage().replaceFirst(" \\((start marker|for \\w+ starting) at.*", "");
      throw new BadInputException(
          file + (at == null ? "" : ":" + at.getLineNr()) + ": not valid JSON: " + message, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Setting convert(JsonParser parser, String file, String key) throws IOException {
    String place = place(parser, file);
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Setting> table = new LinkedHashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        if (parser.nextToken() != JsonToken.VALUE_NULL) {
          table.put(name, convert(parser, file, name));
        }
      }
      return new Setting(place, key, table);
    }
    if (token == JsonToken.START_ARRAY) {
      List<Setting> list = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        list.add(convert(parser, file, key + "[" + list.size() + "]"));
      }
      return new Setting(place, key, list);
    }
    return new Setting(place, key, scalar(parser));
  }

  private static Object scalar(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case VALUE_NUMBER_INT -> parser.getLongValue();
      case VALUE_NUMBER_FLOAT -> wholeOrReal(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> parser.getText();
    };
  }

  /** JSON has one kind of number: 4096.0 and 1e6 are sizes too. */
  private static Number wholeOrReal(double number) {
    if (number == Math.rint(number) && Math.abs(number) < 0x1p53) {
      return (long) number;
    }
    return number;
  }

  private static String place(JsonParser parser, String file) {
    return file + ":" + parser.currentTokenLocation().getLineNr();
  }
}
