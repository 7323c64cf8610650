package org.periastron.formats.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;
import org.periastron.formats.text.TextFile;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.statistic.GlitchRates;

/**
 * A noise model as JSON: the file noise-model.json, and a message of the topic noise-model. It
 * carries a checksum of its values, since a wrong digit would give wrong rates in silence.
 */
public final class NoiseModelMessages {
  private static final long LARGEST_BYTES = 16 << 20;
  private static final int MOST_BINS = 1000;
  private static final double MOST_SECONDS = 1e15;
  private static final String CHECKSUM = "checksum";

  private NoiseModelMessages() {}

  public static String encode(NoiseModel model) {
    return toJson(model).put(CHECKSUM, checksum(model)).toString();
  }

  public static NoiseModel decode(String message) {
    JsonNode json = Json.parse(message, MessageKind.NOISE_MODEL);
    Map<String, String> search = new LinkedHashMap<>();
    Json.object(json, "search").forEachEntry((key, value) -> search.put(key, value.asText()));
    Map<String, GlitchRates.Detector> glitches = new TreeMap<>();
    Json.object(json, "glitches")
        .forEachEntry((name, value) -> glitches.put(name, glitches(value)));
    NoiseModel model =
        new NoiseModel(
            search,
            Json.time(json),
            glitches,
            seconds(json, "foreground_seconds"),
            seconds(json, "background_seconds"),
            Json.list(json, "background", NoiseModelMessages::counts));
    if (!Json.text(json, CHECKSUM).equals(checksum(model))) {
      throw new IllegalArgumentException("its values do not match its checksum");
    }
    return model;
  }

  /**
   * Reads a file.
   *
   * @throws BadInputException if it is damaged, or is something else
   */
  public static NoiseModel read(Path file) {
    String text = TextFile.read(file, LARGEST_BYTES);
    // As a tree, the three characters of an empty object take about 100 bytes.
    BadInputException.requireHeap(file, 40L * text.length());
    try {
      return decode(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "%s: this is not a whole %s, as search writes one: %s"
              .formatted(file, ResultFiles.NOISE_MODEL, e.getMessage()),
          e);
    }
  }

  public static void write(Path file, NoiseModel model) {
    WholeFile.writeText(file, out -> out.write(encode(model) + "\n"));
  }

  private static ObjectNode toJson(NoiseModel model) {
    ObjectNode json = Json.withTime(Json.message(MessageKind.NOISE_MODEL), model.until());
    new TreeMap<>(model.search()).forEach(json.putObject("search")::put);
    ObjectNode glitches = json.putObject("glitches");
    new TreeMap<>(model.glitches()).forEach((name, seen) -> put(glitches.putObject(name), seen));
    json.put("foreground_seconds", model.foregroundSeconds())
        .put("background_seconds", model.backgroundSeconds());
    ArrayNode background = json.putArray("background");
    for (NoiseModel.Counts counts : model.background()) {
      ObjectNode one = background.addObject();
      counts.detectors().forEach(one.putArray("detectors")::add);
      CandidateMessages.withPoints(one.put("seconds", counts.seconds()), counts.louder());
    }
    return json;
  }

  /**
   * The CRC-32 of its values, with numbers as doubles. Any layout or order of the JSON gives the
   * same.
   */
  private static String checksum(NoiseModel model) {
    CRC32 sum = new CRC32();
    add(toJson(model).without("schema_version"), sum);
    return Long.toHexString(sum.getValue());
  }

  private static void add(JsonNode json, CRC32 sum) {
    if (json.isNumber()) {
      sum.update(ByteBuffer.allocate(Double.BYTES).putDouble(json.asDouble()).array());
    } else if (json.isTextual()) {
      sum.update(json.asText().getBytes(StandardCharsets.UTF_8));
    } else {
      json.fieldNames().forEachRemaining(name -> sum.update(name.getBytes(StandardCharsets.UTF_8)));
      json.forEach(part -> add(part, sum));
    }
  }

  private static void put(ObjectNode json, GlitchRates.Detector seen) {
    json.put("seconds", seen.seconds()).put("pulses", seen.pulses());
    ArrayNode bins = json.putArray("bins");
    for (Map.Entry<Integer, GlitchRates.Bin> bin : new TreeMap<>(seen.bins()).entrySet()) {
      GlitchRates.Bin sums = bin.getValue();
      bins.addObject()
          .put("bin", bin.getKey())
          .put("count", sums.count())
          .put("excess", sums.excess());
    }
  }

  private static GlitchRates.Detector glitches(JsonNode json) {
    Map<Integer, GlitchRates.Bin> bins = new TreeMap<>();
    for (JsonNode bin : Json.list(json, "bins", each -> each)) {
      bins.put(
          (int) Require.between("bin", Json.integer(bin, "bin"), 0, MOST_BINS),
          new GlitchRates.Bin(
              Json.integer(bin, "count"),
              Require.between("excess", Json.number(bin, "excess"), 0, 1e12)));
    }
    return new GlitchRates.Detector(seconds(json, "seconds"), Json.integer(json, "pulses"), bins);
  }

  private static NoiseModel.Counts counts(JsonNode json) {
    return new NoiseModel.Counts(
        Json.list(json, "detectors", JsonNode::asText),
        seconds(json, "seconds"),
        CandidateMessages.points(json));
  }

  private static double seconds(JsonNode json, String name) {
    return Require.between(name, Json.number(json, name), 0, MOST_SECONDS);
  }
}
