package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Holds messages to those that a release recorded. There must be as many, and each must have every
 * field of the release's. Text, flags and whole numbers are the same, and real numbers agree to
 * {@link #TOLERANCE}. A series of numbers is compared by its length and its moments.
 */
final class SameMessages {
  /** Relative for a number above 1 in size or under 1e-3, and otherwise absolute. */
  private static final double TOLERANCE = 1e-5;

  /** A network SNR that a fit reaches in noise alone. */
  private static final double LOUDEST_NOISE = 8;

  private static final ObjectMapper JSON = new ObjectMapper();

  /** The detectors' messages may be interleaved in any way. */
  private static final Comparator<JsonNode> BY_IDENTITY =
      Comparator.comparing((JsonNode json) -> json.path("id").asText())
          .thenComparingInt(json -> json.path("revision").asInt());

  private SameMessages() {}

  static void record(List<String> messages, Path file) throws IOException {
    Files.write(file, summaries(messages).stream().map(JsonNode::toString).toList());
  }

  /** Messages that have come twice count once. */
  static void assertAgree(List<String> messages, Path recorded) throws IOException {
    List<JsonNode> now = summaries(messages);
    List<JsonNode> then = summaries(Files.readAllLines(recorded));
    assertThat(now.stream().map(SameMessages::name))
        .as(recorded.toString())
        .containsExactlyElementsOf(then.stream().map(SameMessages::name).toList());
    for (int i = 0; i < then.size(); i++) {
      assertAgree(now.get(i), then.get(i), recorded.getFileName() + " " + name(then.get(i)));
    }
  }

  private static void assertAgree(JsonNode now, JsonNode then, String path) {
    if (then.isObject()) {
      then.forEachEntry(
          (key, value) -> {
            if (key.equals("best_fit")) {
              assertFitsAsWell(now, value, path);
            } else {
              assertAgree(now.path(key), value, path + "/" + key);
            }
          });
    } else if (then.isArray()) {
      assertThat(now.size()).as(path).isEqualTo(then.size());
      for (int i = 0; i < then.size(); i++) {
        assertAgree(now.path(i), then.get(i), path + "/" + i);
      }
    } else if (then.isFloatingPointNumber() && now.isNumber()) {
      double size = Math.abs(then.doubleValue());
      assertThat(now.doubleValue())
          .as(path)
          .isCloseTo(
              then.doubleValue(), within(TOLERANCE * (size < 1e-3 ? size : Math.max(1, size))));
    } else {
      assertThat(now.toString()).as(path).isEqualTo(then.toString());
    }
  }

  /**
   * A measurement's best point is another than the release's climber found, and must be as loud.
   * Where the measurement finds no signal, the fit is the candidate's own template. That is right
   * only where the release's best was no louder than noise can be.
   */
  private static void assertFitsAsWell(JsonNode candidate, JsonNode then, String path) {
    JsonNode now = candidate.path("best_fit");
    double released = then.path("network_snr").doubleValue();
    assertThat(now.fieldNames()).toIterable().as(path).containsExactlyElementsOf(then::fieldNames);
    if (released > LOUDEST_NOISE
        || !now.path("network_snr").equals(candidate.path("network_snr"))) {
      assertThat(now.path("network_snr").doubleValue()).as(path).isGreaterThan(0.98 * released);
    }
  }

  private static String name(JsonNode message) {
    return message.path("id").asText() + " " + message.path("revision").asText();
  }

  private static List<JsonNode> summaries(List<String> messages) throws IOException {
    List<JsonNode> all = new ArrayList<>();
    for (String message : messages.stream().distinct().toList()) {
      all.add(summarised(JSON.readTree(message)));
    }
    all.sort(BY_IDENTITY);
    return all;
  }

  private static JsonNode summarised(JsonNode json) {
    if (json instanceof ObjectNode object) {
      for (Map.Entry<String, JsonNode> field : object.properties()) {
        JsonNode value = field.getValue();
        field.setValue(
            field.getKey().endsWith("base64") && value.isTextual()
                ? moments(floats(value.asText()))
                : summarised(value));
      }
    } else if (json.size() > 8 && json.get(0).isNumber()) {
      return moments(json.valueStream().mapToDouble(JsonNode::doubleValue).toArray());
    } else {
      json.forEach(SameMessages::summarised);
    }
    return json;
  }

  private static JsonNode moments(double[] series) {
    return JSON.createObjectNode()
        .put("length", series.length)
        .put("power", StatUtils.sumSq(series))
        .put(
            "moment",
            IntStream.range(0, series.length).mapToDouble(i -> i * series[i] * series[i]).sum());
  }

  private static double[] floats(String base64) {
    FloatBuffer floats =
        ByteBuffer.wrap(Base64.getDecoder().decode(base64))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    return IntStream.range(0, floats.limit()).mapToDouble(floats::get).toArray();
  }
}
