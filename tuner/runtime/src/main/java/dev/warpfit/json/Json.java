package dev.warpfit.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.warpfit.BadInputException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows its key, so that a wrong type is a {@link BadInputException} by name. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private final String key;
  private final @Nullable Object value;

  private Json(String key, @Nullable Object value) {
    this.key = key;
    this.value = value;
  }

  /** Reads one whole document in any Unicode encoding. */
  public static Json read(InputStream in) throws IOException {
    try (JsonParser parser = FACTORY.createParser(in)) {
      if (parser.nextToken() == null) {
        throw new BadInputException("it is empty");
      }
      Object root = parse(parser);
      if (parser.nextToken() != null) {
        throw new BadInputException("more follows its end" + at(parser.currentLocation()));
      }
      return new Json("the document", root);
    } catch (JsonEOFException e) {
      throw new BadInputException("it is cut short" + at(e.getLocation()), e);
    } catch (JsonProcessingException e) {
      String cause = e.getOriginalMessage().replaceFirst("(?s)(: was expecting| \\(for |\n).*", "");
      throw new BadInputException("it is not JSON" + at(e.getLocation()) + ": " + cause, e);
    } catch (CharConversionException e) {
      throw new BadInputException("it is not text", e);
    }
  }

  private static String at(@Nullable JsonLocation location) {
    return location == null ? "" : " at line " + location.getLineNr();
  }

  private static @Nullable Object parse(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          parser.nextToken();
          members.put(name, parse(parser));
        }
        yield members;
      }
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(parse(parser));
        }
        yield items;
      }
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  public boolean has(String name) {
    return members().containsKey(name);
  }

  public Json get(String name) {
    if (!has(name)) {
      throw new BadInputException("'" + name + "' is missing from " + key);
    }
    return new Json("'" + name + "'", members().get(name));
  }

  public List<String> keys() {
    return members().keySet().stream().map(String::valueOf).toList();
  }

  public <T> Map<String, T> asMap(Function<Json, T> decode) {
    Map<String, T> decoded = new LinkedHashMap<>();
    for (String name : keys()) {
      decoded.put(name, decode.apply(get(name)));
    }
    return decoded;
  }

  public <T> List<T> asList(Function<Json, T> decode) {
    if (!(value instanceof List<?> items)) {
      throw expected("a list");
    }
    String itemKey = "an item of " + key;
    List<T> decoded = new ArrayList<>(items.size());
    for (Object item : items) {
      decoded.add(decode.apply(new Json(itemKey, item)));
    }
    return decoded;
  }

  public String asString() {
    if (value instanceof String text) {
      return text;
    }
    throw expected("a string");
  }

  public boolean asBoolean() {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw expected("true or false");
  }

  /** Returns a number. JSON has no infinity or NaN, so those are read from strings. */
  public double asDouble() {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof String text && text.matches("NaN|-?Infinity")) {
      return Double.parseDouble(text);
    }
    throw expected("a number");
  }

  public long asLong() {
    if (value instanceof Integer || value instanceof Long) {
      return ((Number) value).longValue();
    }
    throw expected("a whole number");
  }

  public int asInt() {
    if (value instanceof Integer number) {
      return number;
    }
    throw expected("a whole number below 2^31");
  }

  private Map<?, ?> members() {
    if (value instanceof Map<?, ?> members) {
      return members;
    }
    throw expected("an object in braces");
  }

  private BadInputException expected(String kind) {
    return new BadInputException(key + " must be " + kind);
  }
}
