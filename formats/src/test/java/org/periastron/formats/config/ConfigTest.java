package org.periastron.formats.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.util.introspection.FieldSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.BadInputException;
import org.periastron.formats.Damage;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.WaveformModel;

class ConfigTest {
  private static final Path EXAMPLE = SharedData.checkout().resolve("config/periastron.yaml");

  @TempDir Path folder;

  @Test
  void theExampleListsEverySettingAtItsDefault() throws IOException {
    Config defaults = Config.load(null, List.of());

    assertThat(Config.load(EXAMPLE, List.of()))
        .usingRecursiveComparison()
        .ignoringFields("entries", "source", "bankSection.source")
        .isEqualTo(defaults);
    Set<?> keys = FieldSupport.extraction().fieldValue("entries.known", Set.class, defaults);
    assertThat(Files.readString(EXAMPLE))
        .contains(
            keys.stream()
                .map(String::valueOf)
                .map(key -> "\n  " + key.substring(key.indexOf('.') + 1) + ":")
                .toList());
  }

  @Test
  void everyConditioningSettingIsDescribedInWordsThatReadBack() {
    ConditioningSettings unusual = new ConditioningSettings(12.5, 16, 48, 9, true);
    List<Config.Flag> flags = new ArrayList<>();

    ConditioningSection.describe(
        unusual, (key, text) -> flags.add(new Config.Flag(key, key, text)));

    assertThat(flags).hasSameSizeAs(ConditioningSettings.class.getRecordComponents());
    assertThat(Config.load(null, flags).conditioning()).isEqualTo(unusual);
  }

  @Test
  void flagsOverrideTheFileWhosePathsStartFromItsFolder() throws IOException {
    Path file =
        file(
            "search:\n  bank: b.csv\n  model: eccentric-3pn\n  snr_threshold: 6\nflink: {parallelism: 7}\nconditioning:\n  quality_flags: []\n");

    Config config =
        Config.load(
            file,
            List.of(
                new Config.Flag("--parallelism", "flink.parallelism", "3"),
                new Config.Flag("--model", "search.model", null)));

    assertThat(config.bank()).contains(folder.resolve("b.csv"));
    assertThat(config.search().model()).isEqualTo(WaveformModel.ECCENTRIC_3PN);
    assertThat(config.search().snrThreshold()).isEqualTo(6);
    assertThat(config.parallelism()).isEqualTo(3);
    assertThat(config.qualityFlags()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "search:~  snr_treshold: 5| line 2: there is no setting 'search.snr_treshold'; did you mean search.snr_threshold?",
        "snr_threshold: 5| did you mean search.snr_threshold?",
        "serch:| there is no setting 'serch'",
        "serch: {}| there is no setting 'serch'",
        "search: 5| search is a section",
        "search:~  snr_threshold: {a: 1}| there is no setting 'search.snr_threshold.a'",
        "search:~  snr_threshold: loud| line 2: snr_threshold is 'loud'; it must be a number",
        "search:~  snr_threshold: [5, 6]| it must be a number",
        "search:~  model: a~  model: b| line 3: search.model is set twice",
        "search:~  low_frequency_hz: 15| 3 Hz above conditioning.high_pass_hz",
        "flink:~  parallelism: 1.5| it must be a whole number",
        "conditioning:~  warm_up_seconds: 1| warm_up_seconds is 1",
        "kafka:~  bootstrap_servers: nowhere| it must be HOST:PORT",
        "bank:~  mass1: [5, 4]| line 2: the range 5:4 runs backwards",
        "bank:~  mass1: 5:6| needs ranges above 0 for mass1 and mass2",
        "bank:~  min_match: 2| min_match is 2",
        "search: [| not valid YAML",
        "mass1,mass2| a configuration is sections"
      })
  void aBadConfigurationIsRefusedWithItsCause(String text, String message) {
    assertThatThrownBy(() -> Config.load(file(text.replace('~', '\n')), List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void damageGivesAConfigurationOrAClearError() throws IOException {
    byte[] settings =
        Files.readString(EXAMPLE).replaceAll("(?m)^ *#.*\n", "").getBytes(StandardCharsets.UTF_8);

    Damage.assertHandled(
        settings,
        500,
        BadInputException.class,
        bytes -> Config.load(Files.write(folder.resolve("c.yaml"), bytes), List.of()));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("config.yaml"), text);
  }

  @Test
  void coincidenceTakesTheNamedDetectorsThatHaveStrainAndSaysSo() {
    Config named =
        Config.load(null, List.of(new Config.Flag("flag", "coincidence.detectors", "V1,H1")));
    List<String> notes = new ArrayList<>();

    assertThat(
            Config.load(null, List.of())
                .withStrainOf(List.of("K1", "V1"), notes::add)
                .search()
                .detectors())
        .containsExactly("K1", "V1");
    assertThat(named.withStrainOf(List.of("H1", "L1", "V1"), notes::add).search().detectors())
        .containsExactly("H1", "V1");
    assertThat(notes).singleElement().asString().contains("only H1, V1");
    assertThatThrownBy(() -> named.withStrainOf(List.of("H1", "L1"), notes::add))
        .hasMessageContaining("but the strain is of [H1, L1]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ssl.keystore.password: hunter2",
        "sasl.jaas.config: Module required password=\"hunter2\";"
      })
  void aSecretInTheFileIsRefusedWithoutBeingShown(String line) throws IOException {
    Path file =
        Files.writeString(folder.resolve("secret.yaml"), "kafka:\n  properties:\n    " + line);

    assertThatThrownBy(() -> Config.load(file, List.of()))
        .hasMessageContainingAll("line 3", "${env:NAME}")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void liveFramesNameTheDetectorsUnlessTheStrainIsInFiles() {
    Config config =
        Config.load(
            null,
            List.of(
                new Config.Flag("--lldd", "strain.lldd", "V1 = Live_V1,H1"),
                new Config.Flag("--topic-prefix", "kafka.topic_prefix", "p.")));

    assertThat(config.frameTopics()).isEqualTo(Map.of("H1", "p.frames.H1", "V1", "Live_V1"));
    assertThat(config.search().detectors()).containsExactly("H1", "V1");
    assertThat(config.withStrainOf(List.of("H1", "L1"), note -> {}).frameTopics()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "strain.lldd | H1=a,L1=a | a topic of its own",
        "strain.lldd | H1=a b | the topic is 'a b'",
        "strain.required_bits | H1:STATE | must be CHANNEL=BITS",
        "strain.veto_bits | STATE=3 | must be DETECTOR:NAME",
        "strain.veto_bits | H1:STATE=-1 | the sum of the bits is -1"
      })
  void aBadChannelOrTopicIsNamed(String key, String text, String cause) {
    assertThatThrownBy(() -> Config.load(null, List.of(new Config.Flag("--flag", key, text))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "search.snr_threshold: 5 | | []",
        "search.snr_threshold: 5 | true | [60.0, 45.0, 30.0, 15.0, 10.0]",
        "early_warning.seconds: [7.5, 20] | | [20.0, 7.5]",
        "early_warning.seconds: 20 | true | [20.0]",
        "early_warning: {seconds: [20], enabled: false} | | []"
      })
  void listingCutsOrTheFlagTurnsEarlyWarningOn(String text, String flag, String cuts)
      throws IOException {
    Config config =
        Config.load(
            file(text), List.of(new Config.Flag("--early-warning", "early_warning.enabled", flag)));

    assertThat(config.search().warningSeconds()).hasToString(cuts);
  }

  @Test
  void theLiveSearchIsCausalAndWarns() {
    Config live = Config.load(EXAMPLE.resolveSibling("live.yaml"), List.of());

    assertThat(live.conditioning().causal()).isTrue();
    assertThat(live.search().isLowLatency()).isTrue();
    assertThat(live.search().warningSeconds()).hasSize(5);
  }

  @Test
  void aNameMovesTheResultsAndNotTheStrainAndFramesHaveTheirOwnCredentials() throws IOException {
    Config config =
        Config.load(
            file(
                """
                search.name: stars
                kafka: {bootstrap_servers: 'a:1', topic_prefix: live., properties: {client.id: ours}}
                frames_kafka: {bootstrap_servers: 'b:2', properties: {security.protocol: SSL}}
                """),
            List.of());

    assertThat(config.requireKafka().topics())
        .filteredOn(topic -> !topic.startsWith("live.stars."))
        .containsExactly("live.strain.whitened");
    assertThat(config.frameKafka().orElseThrow().client(Map.of()))
        .isEqualTo(Map.of("bootstrap.servers", "b:2", "security.protocol", "SSL"));
  }
}
