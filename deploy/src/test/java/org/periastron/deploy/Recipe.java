package org.periastron.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.periastron.waveform.SharedData;

/**
 * What a recipe of this folder gives Flink, read from its files.
 *
 * @param arguments of {@code standalone-job}
 * @param logging the text of log4j-console.properties
 */
record Recipe(Map<String, String> settings, List<String> arguments, String logging) {
  static final Path DEPLOY = SharedData.checkout().resolve("deploy");

  private static final YAMLMapper YAML = new YAMLMapper();

  static Recipe compose() throws IOException {
    JsonNode file = YAML.readTree(DEPLOY.resolve("docker/compose.yaml").toFile());
    List<String> command = words(file.at("/services/jobmanager/command"));
    assertThat(command.get(0)).isEqualTo("standalone-job");
    return new Recipe(
        settings(YAML.readTree(file.at("/x-flink/environment/FLINK_PROPERTIES").asText())),
        command.subList(1, command.size()),
        Files.readString(DEPLOY.resolve("docker/conf/log4j-console.properties")));
  }

  /** The command of Compose's ZooKeeper, from the name of its script on. */
  static List<String> zooKeeper() throws IOException {
    return words(
            YAML.readTree(DEPLOY.resolve("docker/compose.yaml").toFile())
                .at("/services/zookeeper/command"))
        .stream()
        .map(word -> word.replace("/opt/flink/bin/", ""))
        .toList();
  }

  /**
   * With the settings that the operator makes of the resource's other fields. Kubernetes cannot
   * elect a leader here, so its high availability is left out.
   */
  static Recipe kubernetes() throws IOException {
    List<JsonNode> documents =
        YAML.readerFor(JsonNode.class)
            .<JsonNode>readValues(DEPLOY.resolve("kubernetes/periastron.yaml").toFile())
            .readAll();
    JsonNode spec = documents.get(documents.size() - 1).get("spec");
    Map<String, String> settings = settings(spec.get("flinkConfiguration"));
    assertThat(settings.remove("high-availability.type")).isEqualTo("kubernetes");
    assertThat(spec.at("/job/jarURI").asText()).endsWith("/usrlib/periastron-job.jar");
    settings.put("parallelism.default", spec.at("/job/parallelism").asText());
    settings.put("jobmanager.memory.process.size", spec.at("/jobManager/resource/memory").asText());
    settings.put(
        "taskmanager.memory.process.size", spec.at("/taskManager/resource/memory").asText());
    settings.put("execution.shutdown-on-application-finish", "false");
    return new Recipe(
        settings,
        Stream.concat(Stream.of("--"), spec.at("/job/args").valueStream().map(JsonNode::asText))
            .toList(),
        spec.at("/logConfiguration/log4j-console.properties").asText());
  }

  private static Map<String, String> settings(JsonNode pairs) {
    Map<String, String> settings = new TreeMap<>();
    pairs.forEachEntry((key, value) -> settings.put(key, value.asText()));
    return settings;
  }

  private static List<String> words(JsonNode command) {
    return List.of(command.asText().split("\\s+"));
  }
}
