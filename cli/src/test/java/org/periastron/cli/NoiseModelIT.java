package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.cli.SharedBroker.Broker;
import org.periastron.formats.config.Config;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.search.Whitened;
import org.periastron.search.significance.Candidate;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * A campaign as a user makes one: noise, then injections ranked with its model, then their volume.
 */
@ExtendWith(SharedBroker.class)
@Timeout(200)
class NoiseModelIT {
  private static final int INJECTIONS = 20;

  @TempDir static Path folder;

  private static Path bank;
  private static Path model;

  @BeforeAll
  static void searchNoiseAndInjections(Broker broker) throws IOException {
    bank =
        Files.writeString(
            folder.resolve("bank.csv"), "mass1,mass2,eccentricity\n9,7,0\n9,7,0.2\n9.2,7,0\n");
    model = folder.resolve("noise/noise-model.json");

    Path sources =
        Files.writeString(
            folder.resolve("sources.csv"),
            IntStream.range(0, INJECTIONS)
                .mapToObj(i -> "9,7," + (1_400_000_040 + 8 * i) + "," + (i % 2 == 0 ? "20" : "0.5"))
                .collect(Collectors.joining("\n", "mass1,mass2,end_time,snr\n", "\n")));
    search("noise", broker, List.of(), List.of());
    search(
        "signals",
        broker,
        List.of("--injections", sources, "--seed", 1),
        List.of("--noise-model", model));
  }

  @Test
  void aFrozenModelIsPassedOnAsItIsAndEverySignificantCandidateSaysWhatItIs() {
    assertThat(folder.resolve("signals/noise-model.json")).hasSameTextualContentAs(model);
    assertThat(Run.candidates(folder.resolve("signals")))
        .filteredOn(Candidate::farIsUpperLimit)
        .hasSize(INJECTIONS / 2)
        .extracting(Candidate::origin)
        .allSatisfy(
            origin -> {
              assertThat(origin.bns() + origin.nsbh() + origin.bbh() + origin.terrestrial())
                  .isCloseTo(1, within(1e-9));
              assertThat(origin.terrestrial()).isLessThan(0.01);
              assertThat(origin.eccentricEvidence()).isNegative();
            });
    assertThat(folder.resolve("signals/report.html"))
        .content()
        .contains("p_astro", "evidence for eccentricity");
  }

  @Test
  void theVolumeHasTheNearOnesFoundAndTheFarOnesMissed() throws IOException {
    Path out = folder.resolve("volume");
    Run run =
        volume("signals", "noise", "signals/injected.csv", "--uniform-in", "log-distance")
            .succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(SharedData.rows(out.resolve("volume.csv")))
        .isNotEmpty()
        .allSatisfy(
            row -> assertThat(row).containsEntry("found", "10").containsEntry("missed", "10"));
    assertThat(SharedData.rows(out.resolve("found-missed.csv"))).hasSize(INJECTIONS);
    assertThat(Stream.of("volume.png", "found-missed.png").map(out::resolve))
        .allMatch(file -> file.toFile().length() > 5000);
    volume("signals", "noise", "signals/injected.csv").wasRefusedFor("exists already");
    volume("signals", "noise", "sources.csv").wasRefusedFor("needs each injection's distance");
    volume("signals", "volume", "signals/injected.csv")
        .wasRefusedFor("name the folder of a finished search");
  }

  @Test
  void aJobThatStartsFromTheModelHasItsBackgroundInItsFirstSeconds(Broker broker) throws Exception {
    try (Jobs jobs = new Jobs(Files.createDirectory(folder.resolve("job")))) {
      Files.copy(bank, folder.resolve("job/bank.csv"), StandardCopyOption.REPLACE_EXISTING);
      Config config =
          jobs.config(
              broker.address(),
              "warm.",
              "coincidence.noise_model: " + model,
              "flink.parallelism: 2");
      try (Results results = new Results(config.requireKafka())) {
        Template signal = new Template(0, Binary.withoutSpin(9, 7), 0);
        Jobs.publish(
            config.requireKafka(),
            Jobs.sideBySide(
                Stream.of("H1", "L1")
                    .map(
                        name ->
                            Whitened.untilTheEnd(
                                name,
                                Whitened.addSignal(
                                    Whitened.noise(16, name.hashCode()), signal, 10.3, 12, 0)))));
        assertThat(jobs.start(config, null)).isNotDone();
        List<String> models = results.of(config.requireKafka().noiseModelTopic());
        results.awaitTheEnd(2).awaitUntil(() -> !models.isEmpty());
        double before = NoiseModelMessages.read(model).backgroundSeconds();
        assertThat(
                results.of(config.requireKafka().candidatesTopic()).stream()
                    .map(CandidateMessages::candidate))
            .anyMatch(
                first ->
                    first.revision() == 0
                        && Objects.requireNonNull(first.farHertz()) < 1.1 / before);
        assertThat(NoiseModelMessages.decode(models.get(0)).foregroundSeconds())
            .isEqualTo(NoiseModelMessages.read(model).foregroundSeconds() + 16, within(1e-6));
      }
    }
  }

  @Test
  void watchShowsTheSinglesOfAJobOfOneDetector(Broker broker) throws Exception {
    try (Jobs jobs = new Jobs(Files.createDirectory(folder.resolve("one")))) {
      Config config =
          jobs.config(
              broker.address(),
              "one.",
              "coincidence.detectors: [H1]",
              "search.snr_threshold: 9",
              "flink.parallelism: 1");
      assertThat(jobs.start(config, null)).isNotDone();
      Jobs.publish(config.requireKafka(), Whitened.untilTheEnd("H1", Jobs.strain("H1", 32, 20.3)));
      assertThat(
              Run.of(
                      "watch",
                      broker.flags(),
                      "--topic-prefix",
                      "one.",
                      "--from-start",
                      "--min-snr",
                      99,
                      "--count",
                      1)
                  .succeeded()
                  .out())
          .containsPattern("H1 +1400000020.(30|29).*extrapolated");
    }
  }

  @Test
  void aModelThatIsDamagedOrOfAnotherSearchIsRefusedInOneLine() throws IOException {
    Path other = Files.writeString(folder.resolve("other.csv"), "mass1,mass2\n9,7\n");
    Path cut =
        Files.writeString(folder.resolve("cut.json"), Files.readString(model).substring(0, 500));
    Path gaussian =
        Files.writeString(folder.resolve("gaussian.yaml"), "coincidence.statistic: gaussian");
    refused("--bank", other, "--noise-model", model).wasRefusedFor("the bank was 3 templates");
    refused("--bank", bank, "--noise-model", model, "--harmonics", 2)
        .wasRefusedFor("search.harmonics was");
    refused("--bank", bank, "--noise-model", cut).wasRefusedFor("cut.json: this is not a whole");
    refused("--noise-model", folder.resolve("noise/run.json"))
        .wasRefusedFor("run.json: this is not a whole");
    refused("--bank", bank, "--noise-model", model, "--config", gaussian)
        .wasRefusedFor("takes no noise model");
    assertThat(folder.resolve("refused")).doesNotExist();
  }

  private static Run refused(Object... flags) {
    return Run.of("search", "--out", folder.resolve("refused"), List.of(flags), strainOf("noise"));
  }

  private static Run volume(String with, String without, String injections, String... flags) {
    return Run.of(
        "volume",
        folder.resolve(with),
        folder.resolve(without),
        "--injections",
        folder.resolve(injections),
        "--out",
        folder.resolve("volume"),
        List.of(flags));
  }

  private static void search(
      String name, Broker broker, List<Object> simulated, List<Object> searched) {
    Run.of(
            "simulate",
            "--start",
            1_400_000_000,
            "--duration",
            200,
            "--sample-rate",
            2048,
            "--out",
            folder.resolve(name),
            simulated)
        .succeeded();
    Run.of(
            "search",
            "--no-measurements",
            "--bank",
            bank,
            "--out",
            folder.resolve(name),
            broker.flags(),
            searched,
            strainOf(name))
        .succeeded();
  }

  private static List<File> strainOf(String name) {
    return List.of(
        Objects.requireNonNull(
            folder.resolve(name).toFile().listFiles(file -> file.getName().endsWith(".hdf5"))));
  }
}
