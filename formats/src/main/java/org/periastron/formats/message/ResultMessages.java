package org.periastron.formats.message;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Require;

/**
 * What the search sends out, each as one line of JSON. Readers pass over fields they do not know.
 */
public final class ResultMessages {
  private static final int SCHEMA_VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  private ResultMessages() {}

  public static String encode(Trigger trigger) {
    Template template = trigger.template();
    ObjectNode json = message().put("id", trigger.id()).put("detector", trigger.detector());
    return withTime(json, trigger.time())
        .put("template_id", template.id())
        .put("mass1", template.binary().mass1())
        .put("mass2", template.binary().mass2())
        .put("spin1z", template.binary().spin1z())
        .put("spin2z", template.binary().spin2z())
        .put("eccentricity", template.eccentricity())
        .put("f_ref", template.referenceFrequency())
        .put("snr", trigger.snr())
        .put("phase", trigger.phase())
        .toString();
  }

  public static Trigger trigger(String message) {
    JsonNode json = parse(message);
    Binary binary =
        new Binary(
            number(json, "mass1"),
            number(json, "mass2"),
            number(json, "spin1z"),
            number(json, "spin2z"));
    Template template =
        new Template(
            json.required("template_id").asInt(),
            binary,
            number(json, "eccentricity"),
            number(json, "f_ref"));
    return new Trigger(
        json.required("detector").asText(),
        time(json),
        template,
        number(json, "snr"),
        number(json, "phase"));
  }

  public static String encode(Progress progress) {
    return withTime(message().put("detector", progress.detector()), progress.searchedUntil())
        .put("triggers", progress.triggers())
        .put("ended", progress.ended())
        .toString();
  }

  public static Progress progress(String message) {
    JsonNode json = parse(message);
    return new Progress(
        json.required("detector").asText(),
        time(json),
        json.required("triggers").asLong(),
        json.required("ended").asBoolean());
  }

  /** Says why a record of the strain topic was not searched. */
  public static String rejection(String topic, int partition, long offset, String reason) {
    return message()
        .put("topic", topic)
        .put("partition", partition)
        .put("offset", offset)
        .put("reason", reason)
        .toString();
  }

  private static ObjectNode message() {
    return JSON.createObjectNode().put("schema_version", SCHEMA_VERSION);
  }

  private static ObjectNode withTime(ObjectNode json, GpsTime time) {
    return json.put("gps_seconds", time.seconds()).put("gps_nanoseconds", time.nanoseconds());
  }

  private static JsonNode parse(String message) {
    try {
      JsonNode json = JSON.readTree(message);
      int version = json.required("schema_version").asInt();
      Require.that(
          version == SCHEMA_VERSION, "schema_version", version, Integer.toString(SCHEMA_VERSION));
      return json;
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("the message is not JSON", e);
    }
  }

  private static GpsTime time(JsonNode json) {
    return new GpsTime(
        json.required("gps_seconds").asLong() * 1_000_000_000
            + json.required("gps_nanoseconds").asLong());
  }

  private static double number(JsonNode json, String field) {
    return json.required(field).asDouble();
  }
}
