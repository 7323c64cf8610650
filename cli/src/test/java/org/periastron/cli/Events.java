package org.periastron.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.waveform.SharedData;

/** Messages of candidates for the commands that follow a job, all made from one sample. */
final class Events {
  private Events() {}

  /** Of a template and a rate, with the data of a significant one. */
  static ObjectNode of(String id, int revision, int template, double farHertz) throws IOException {
    ObjectNode json =
        (ObjectNode)
            new ObjectMapper()
                .readTree(
                    SharedData.checkout()
                        .resolve("formats/src/test/resources/messages-1/candidate.json")
                        .toFile());
    json.put("id", id).put("revision", revision).put("far_hz", farHertz);
    json.putObject("p_astro")
        .put("BNS", 0.75)
        .put("NSBH", 0)
        .put("BBH", 0)
        .put("Terrestrial", 0.25);
    json.withArray("triggers")
        .forEach(trigger -> ((ObjectNode) trigger).put("template_id", template));
    return json;
  }

  /** Moves an event and its triggers to a GPS second. */
  static ObjectNode at(long second, ObjectNode event) {
    event
        .withArray("triggers")
        .forEach(trigger -> ((ObjectNode) trigger).put("gps_seconds", second));
    return event.put("gps_seconds", second);
  }

  static ObjectNode measurement(String id) throws IOException {
    return ((ObjectNode)
            new ObjectMapper()
                .readTree(
                    SharedData.checkout()
                        .resolve("formats/src/test/resources/measurement.json")
                        .toFile()))
        .put("id", id);
  }

  static void publish(KafkaSettings kafka, String topic, Object... messages) throws Exception {
    Jobs.send(
        kafka,
        Arrays.stream(messages)
            .map(
                message ->
                    new ProducerRecord<String, byte[]>(
                        topic, message.toString().getBytes(StandardCharsets.UTF_8)))
            .toList());
  }
}
