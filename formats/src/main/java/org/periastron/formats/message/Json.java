package org.periastron.formats.message;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.periastron.contract.Require;
import org.periastron.formats.text.Words;
import org.periastron.search.strain.GpsTime;

/** What the JSON messages share. A field that is absent or of the wrong kind is refused by name. */
final class Json {
  static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

  static ObjectNode message(MessageKind kind) {
    return MAPPER.createObjectNode().put("schema_version", kind.version());
  }

  static JsonNode parse(String message, MessageKind kind) {
    try {
      return versioned(MAPPER.readTree(message), kind);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("the message is not JSON", e);
    }
  }

  /** Returns a message if this release can read it. */
  static JsonNode versioned(JsonNode json, MessageKind kind) {
    kind.requireKnown(integer(json, "schema_version"));
    return json;
  }

  static ObjectNode withTime(ObjectNode json, GpsTime time) {
    return json.put("gps_seconds", time.seconds()).put("gps_nanoseconds", time.nanoseconds());
  }

  /**
   * It may be a little before GPS zero, as progress is at the start of a stream that begins there.
   */
  static GpsTime time(JsonNode json) {
    long seconds = whole(json, "gps_seconds");
    Require.between(
        "gps_seconds",
        (double) seconds,
        (double) -GpsTime.LAST_SECOND,
        (double) GpsTime.LAST_SECOND);
    return new GpsTime(
        seconds * 1_000_000_000 + GpsTime.of(0, whole(json, "gps_nanoseconds")).totalNanoseconds());
  }

  static double number(JsonNode json, String name) {
    return Require.finite(name, field(json, name, JsonNode::isNumber, "a number").asDouble());
  }

  static double number(JsonNode json, String name, double ifAbsent) {
    return json.has(name) ? number(json, name) : ifAbsent;
  }

  static long whole(JsonNode json, String name) {
    return field(
            json,
            name,
            value -> value.canConvertToExactIntegral() && value.canConvertToLong(),
            "a whole number")
        .asLong();
  }

  static int integer(JsonNode json, String name) {
    return (int) Require.between(name, (double) whole(json, name), 0, Integer.MAX_VALUE);
  }

  static String text(JsonNode json, String name) {
    return field(json, name, JsonNode::isTextual, "text").asText();
  }

  static boolean flag(JsonNode json, String name) {
    return field(json, name, JsonNode::isBoolean, "true or false").asBoolean();
  }

  static JsonNode object(JsonNode json, String name) {
    return field(json, name, JsonNode::isObject, "an object");
  }

  static <T> List<T> list(JsonNode json, String name, Function<JsonNode, T> element) {
    return field(json, name, JsonNode::isArray, "a list").valueStream().map(element).toList();
  }

  static float[] floats(JsonNode json, String name) {
    JsonNode array =
        field(
            json,
            name,
            value ->
                value.isArray()
                    && value
                        .valueStream()
                        .allMatch(x -> x.isNumber() && Float.isFinite(x.floatValue())),
            "a list of numbers");
    float[] values = new float[array.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = array.get(i).floatValue();
    }
    return values;
  }

  static void putFloats(ObjectNode json, String name, float[] values) {
    ArrayNode array = json.putArray(name);
    for (float value : values) {
      array.add(value);
    }
  }

  private static JsonNode field(JsonNode json, String name, Predicate<JsonNode> fits, String kind) {
    JsonNode value = json.path(name);
    if (!fits.test(value)) {
      throw new IllegalArgumentException(
          "%s is %s; it must be %s"
              .formatted(
                  name, value.isMissingNode() ? "missing" : Words.quoted(value.toString()), kind));
    }
    return value;
  }
}
