package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.flink.job.JobMain;
import org.periastron.flink.job.SearchJob;
import org.periastron.flink.metrics.Metric;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.message.StrainMessages;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.WaveformModel;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Every name that a release let scripts, dashboards and savepoints rely on is still there. */
class ReleasedNamesTest {
  private static final Path SAMPLES =
      SharedData.checkout().resolve("formats/src/test/resources/messages-f3c4b63");

  @TempDir Path folder;

  @Test
  void noFlagSettingFieldTopicMetricOrOperatorHasGone() throws IOException {
    Set<String> present = present();
    List<String> released = new ArrayList<>();
    try (Stream<Path> releases = Files.list(Path.of("src/test/resources/names"))) {
      for (Path release : releases.toList()) {
        released.addAll(Files.readAllLines(release));
      }
    }

    assertThat(released)
        .hasSizeGreaterThan(300)
        .filteredOn(name -> !present.contains(name))
        .isEmpty();
  }

  @Test
  void theJobRefusesAFlagThatItDoesNotKnowAndListsItsOwn() {
    assertThatThrownBy(() -> JobMain.main(new String[] {"--bnak", "b.csv"}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--bnak", "--save-bank");
    assertThatThrownBy(() -> JobMain.main(new String[] {"--channel=H1:A", "--channel", "H1:B"}))
        .hasMessageContaining("two channels are named for H1");
  }

  /** It is also written to target/names.txt, which is the record to keep of a new release. */
  private Set<String> present() throws IOException {
    Set<String> names = new TreeSet<>();
    addFlags(new CommandLine(Periastron.class).getCommandSpec(), names);
    addFlags(new CommandLine(JobMain.class).getCommandSpec(), names);
    addJob(names);
    addMessages(names);
    Arrays.stream(Metric.values()).forEach(metric -> names.add("metric " + metric.served()));
    // ConfigTest holds this file to be exactly the settings that are read.
    new YAMLMapper()
        .readTree(SharedData.checkout().resolve("config/periastron.yaml").toFile())
        .forEachEntry(
            (section, keys) ->
                keys.fieldNames()
                    .forEachRemaining(key -> names.add("setting " + section + "." + key)));
    Files.write(Path.of("target/names.txt"), names);
    return names;
  }

  private static void addFlags(CommandSpec command, Set<String> names) {
    command
        .optionsMap()
        .keySet()
        .forEach(flag -> names.add("flag " + command.qualifiedName() + " " + flag));
    command.subcommands().values().forEach(inner -> addFlags(inner.getCommandSpec(), names));
  }

  private void addJob(Set<String> names) throws IOException {
    Config config = new Jobs(folder).config("127.0.0.1:1", "", "strain.lldd: [H1, L1]");
    Stream.concat(config.requireKafka().topics().stream(), config.frameTopics().values().stream())
        .forEach(topic -> names.add("topic " + topic));
    StreamExecutionEnvironment env = new StreamExecutionEnvironment();
    new SearchJob(config, note -> {}).define(env, config.requireKafka());
    for (StreamNode node : env.getStreamGraph().getStreamNodes()) {
      names.add("operator " + node.getTransformationUID() + " " + node.getOperatorName());
    }
  }

  private void addMessages(Set<String> names) throws IOException {
    BackgroundCurve curve = CandidateMessages.background(sample("background"));
    Interval interval = new Interval(new GpsTime(0), new GpsTime(1));
    ResultFiles.writeSummary(
        folder,
        new RunSummary(
            Map.of(),
            List.of(
                new RunSummary.Detector("H1", List.of(interval), List.of(interval), new float[1])),
            curve,
            Optional.of(new RunSummary.Templates(WaveformModel.ECCENTRIC_IMR, 20)),
            new RunSummary.Scope(Map.of(), interval, 1, 2)));
    Map<String, String> messages =
        Map.of(
            "triggers",
            ResultMessages.encode(ResultMessages.trigger(sample("trigger"))),
            "progress",
            ResultMessages.encode(ResultMessages.progress(sample("progress"))),
            "candidates",
            CandidateMessages.encode(CandidateMessages.candidate(sample("candidate"))),
            "singles",
            CandidateMessages.encode(CandidateMessages.candidate(sample("single"))),
            "warnings",
            CandidateMessages.encode(CandidateMessages.candidate(sample("warning"))),
            "background",
            CandidateMessages.encode(curve),
            "noise-model",
            NoiseModelMessages.encode(NoiseModelMessages.decode(sample("noise-model"))),
            "load",
            ResultMessages.encode(ResultMessages.load(sample("load"))),
            "strain.rejected",
            ResultMessages.rejection("t", 0, 0, "why"),
            "run.json",
            Files.readString(folder.resolve(ResultFiles.SUMMARY)));
    for (Map.Entry<String, String> message : messages.entrySet()) {
      addFields(
          "field " + message.getKey(), new ObjectMapper().readTree(message.getValue()), names);
    }
    // Avro is read by position, and MessagesTest holds the code to this schema.
    List<String> fields =
        new ObjectMapper()
            .readTree(StrainMessages.class.getResourceAsStream("strain-segment-2.avsc"))
            .get("fields")
            .valueStream()
            .map(field -> field.get("name").asText())
            .toList();
    fields.forEach(
        field -> names.add("field strain.whitened " + fields.indexOf(field) + " " + field));
  }

  private static void addFields(String path, JsonNode json, Set<String> names) {
    if (json.isArray()) {
      json.forEach(element -> addFields(path + "[]", element, names));
    } else if (json.isObject()) {
      json.forEachEntry((name, value) -> addFields(path + "/" + name, value, names));
    } else {
      names.add(path + " " + json.getNodeType().name().toLowerCase(Locale.ROOT));
    }
  }

  private static String sample(String name) throws IOException {
    return Files.readString(SAMPLES.resolve(name + ".json"));
  }
}
