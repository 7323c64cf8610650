package org.periastron.cli.search;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.periastron.cli.local.LocalServers;
import org.periastron.cli.replay.Replay;
import org.periastron.cli.report.Report;
import org.periastron.cli.report.Wording;
import org.periastron.cli.results.FoundFiles;
import org.periastron.cli.results.ResultReader;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.cli.terminal.Logs;
import org.periastron.cli.terminal.Terminal;
import org.periastron.contract.Require;
import org.periastron.flink.EccentricSearch;
import org.periastron.flink.job.SearchJob;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.export.Exports;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.ResumePoint;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.message.SearchResults;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.noise.NoiseCurve;

/** The main job on one machine: files are replayed through Kafka into Flink, and read back out. */
public final class LocalSearch {
  private static final String PLACED_BANK = "bank.csv";

  /** Whatever its size, a slice costs about as much as this many templates. */
  private static final int SMALLEST_SLICE = 400;

  /** Records wait to be sent together, since a request costs more than a second of strain does. */
  private static final Map<String, String> IN_BATCHES = Map.of("linger.ms", "100");

  private static final List<String> FOUND =
      Stream.concat(
              Stream.of(
                  ResultFiles.TRIGGERS,
                  ResultFiles.CANDIDATES,
                  ResultFiles.SINGLES,
                  ResultFiles.WARNINGS,
                  ResultFiles.NOISE_MODEL,
                  ResultFiles.SUMMARY,
                  Report.FILE,
                  Exports.CSV,
                  Exports.HDF5),
              FoundFiles.PARTIAL.stream())
          .toList();

  private final Config config;
  private final Terminal terminal;
  private final SearchJob job;
  private final Replay replay;
  private final List<DetectorStrain> strain;
  private final String strainSource;
  private final Optional<NoiseModel> given;

  /** The head of a search's results, each from the best down. */
  public record Best(
      List<Trigger> triggers,
      List<Candidate> candidates,
      List<Candidate> singles,
      List<Candidate> warnings) {}

  /**
   * Reads and checks the bank. Nothing is started or written yet. {@code strainSource} is for the
   * report.
   */
  public LocalSearch(
      Config config,
      List<DetectorStrain> strain,
      Map<String, NoiseCurve> whitenedBy,
      String strainSource,
      Terminal terminal) {
    this.terminal = terminal;
    this.strain = strain;
    this.strainSource = strainSource;
    replay = new Replay(strain, config.conditioning(), whitenedBy);
    this.config = config.withStrainOf(replay.detectors(), terminal::note);
    job = new SearchJob(this.config, terminal::note);
    given = this.config.noiseModel().map(NoiseModelMessages::read);
  }

  /**
   * The files that a search with this configuration writes or removes in a folder, its log aside.
   */
  public static List<String> results(Config config, Path folder) throws IOException {
    return Stream.of(
            FOUND,
            Exports.names(folder),
            config.bank().isPresent() ? List.<String>of() : List.of(PLACED_BANK))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Writes the results, the report and the log to a folder.
   *
   * @param resuming whether to carry on with the unfinished search there
   */
  public Best run(Path folder, boolean resuming) throws Exception {
    try (ResumeFolder unfinished = new ResumeFolder(folder);
        replay) {
      Logs.toFile(folder.resolve("periastron.log"));
      Optional<KafkaSettings> external = externalTopics();
      EccentricSearch search = prepare(folder.resolve(PLACED_BANK), resuming);
      Map<String, String> inputs =
          Inputs.of(
              config,
              config.bank().orElse(folder.resolve(PLACED_BANK)),
              search.templates(),
              strain,
              strainSource);
      Optional<ResumePoint.Position> from = resuming ? unfinished.resume(inputs) : Optional.empty();
      if (from.isPresent()) {
        replay.restore(from.get());
      }
      terminal.note(
          "Searching %d s of %s with %d templates%s"
              .formatted(
                  replay.timeline().length(),
                  String.join(", ", replay.detectors()),
                  search.templates(),
                  from.map(
                          saved ->
                              "; "
                                  + replay.timeline().secondsBefore(saved.second() + 1)
                                  + " s are done already")
                      .orElse("")));
      CleanStop.check();
      if (from.isEmpty()) {
        unfinished.begin(inputs);
      }
      removeEarlierResults(folder);
      try {
        Best best = collect(folder, external, search.templates(), unfinished, from);
        SearchResults results = SearchResults.read(folder);
        Exports.write(results, folder, terminal::print);
        Report.write(results, folder.resolve(Report.FILE));
        terminal.print("Report: " + folder.resolve(Report.FILE));
        unfinished.finish();
        return best;
      } catch (Exception e) {
        FoundFiles.PARTIAL.stream()
            .map(folder::resolve)
            .filter(Files::exists)
            .forEach(file -> terminal.note("What was found so far is in " + file));
        if (unfinished.hasPosition() || (CleanStop.requested() && config.bank().isEmpty())) {
          terminal.note("The same command with --resume carries on");
        } else {
          unfinished.finish();
        }
        throw e;
      }
    }
  }

  private Optional<KafkaSettings> externalTopics() throws InterruptedException {
    // Results are taken each once in any case, and a savepoint would not commit a transaction.
    Optional<KafkaSettings> external =
        config.kafka().map(kafka -> newTopics(kafka.bootstrapServers(), kafka.properties()));

    if (external.isPresent()) {
      Topics.createOnly(external.get(), external.get().topics());
      terminal.note("The topics start with " + external.get().topicPrefix());
    }
    return external;
  }

  /** Topics of its own keep a run apart from any other on the same broker. */
  private KafkaSettings newTopics(String servers, Map<String, String> properties) {
    String prefix =
        config.topicPrefix() + "run-" + UUID.randomUUID().toString().substring(0, 13) + ".";
    return new KafkaSettings(
        servers, prefix, properties, false, false, prefix, config.searchName());
  }

  private EccentricSearch prepare(Path placedBank, boolean resuming) {
    EccentricSearch search;
    try (Terminal.Bar bar = terminal.progress("Placing", job.expectedTemplates(), "")) {
      search =
          resuming
              ? job.prepareFrom(placedBank)
              : job.prepare(
                  placedBank,
                  count -> {
                    CleanStop.check();
                    bar.stepTo(count);
                  });
    }
    try {
      search.requireHeapForAll(slices(search.templates()));
    } catch (IllegalArgumentException tooLarge) {
      throw new BadInputException(
          tooLarge.getMessage() + ". Options for Java go in PERIASTRON_JAVA_OPTS", tooLarge);
    }
    if (search.skippedTemplates() > 0) {
      terminal.note(
          "Templates skipped as too heavy to have an inspiral in the band: "
              + search.skippedTemplates());
    }
    return search;
  }

  private int slices(int templates) {
    return config
        .statedParallelism()
        .orElse(Math.max(1, Math.min(config.parallelism(), templates / SMALLEST_SLICE)));
  }

  /** They must not pass for those of this search, should it not finish. */
  private void removeEarlierResults(Path folder) throws IOException {
    for (String name : FOUND) {
      if (!isTheGivenModel(folder.resolve(name))) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
    Exports.removeCoincs(folder);
  }

  private boolean isTheGivenModel(Path file) throws IOException {
    return given.isPresent()
        && Files.exists(file)
        && Files.isSameFile(file, config.noiseModel().orElseThrow());
  }

  private Best collect(
      Path folder,
      Optional<KafkaSettings> external,
      int templates,
      ResumeFolder unfinished,
      Optional<ResumePoint.Position> from)
      throws Exception {
    boolean learning =
        config.search().statistic() != Statistic.GAUSSIAN
            && !(given.isPresent() && config.isNoiseModelFrozen());
    try (FoundFiles files =
        new FoundFiles(
            folder,
            replay.detectors(),
            unfinished.path,
            !config.search().warningSeconds().isEmpty(),
            from.map(ResumePoint.Position::spools).orElse(Map.of()))) {
      try (Terminal.Bar bar = terminal.progress("Searching", replay.timeline().length(), " s");
          LocalServers servers = new LocalServers(slices(templates), external.isEmpty())) {
        KafkaSettings kafka = external.isPresent() ? external.get() : ownTopics(servers);
        try (ResultReader results = new ResultReader(kafka, replay.detectors(), files, learning)) {
          new SearchLoop(config, replay, servers, kafka, results, unfinished).run(job, from, bar);
          if (!replay.hadUsableStrain()) {
            unfinished.finish();
            throw new BadInputException(
                "none of the strain can be searched: "
                    + Replay.NEEDED
                    + "; 'periastron inspect FILE' says how much is good");
          }
          files.complete();
          results
              .noiseModel()
              .or(() -> given)
              .ifPresent(
                  model ->
                      NoiseModelMessages.write(folder.resolve(ResultFiles.NOISE_MODEL), model));
          if (results.background().foregroundSeconds() == 0) {
            terminal.note(Wording.NO_COINCIDENCE);
          }
          ResultFiles.writeSummary(
              folder,
              new RunSummary(
                  describe(templates),
                  replay.observed(),
                  results.background(),
                  Optional.of(
                      new RunSummary.Templates(
                          config.search().model(), config.search().lowFrequency()))));
        }
      }
      replay.summary().forEach(terminal::print);
      replay.notes().forEach(terminal::note);
      terminal.print(
          "Triggers: " + files.triggers().count() + ", in " + folder.resolve(ResultFiles.TRIGGERS));
      terminal.print(
          "Candidates: "
              + files.candidates().count()
              + ", in "
              + folder.resolve(ResultFiles.CANDIDATES));
      if (files.singles().count() > 0) {
        terminal.print(
            "Singles: " + files.singles().count() + ", in " + folder.resolve(ResultFiles.SINGLES));
      }
      if (!config.search().warningSeconds().isEmpty()) {
        terminal.print(
            "Warnings: "
                + files.warnings().count()
                + ", in "
                + folder.resolve(ResultFiles.WARNINGS));
      }
      return new Best(
          files.triggers().loudest(),
          files.candidates().best(),
          files.singles().best(),
          files.warnings().best());
    }
  }

  private Map<String, String> describe(int templates) {
    SearchSettings search = config.search();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Bank",
        config.bank().map(Path::toString).orElse(PLACED_BANK) + ", " + templates + " templates");
    facts.put(
        "Model",
        search.model().dynamics()
            + " with "
            + search.model().radiation()
            + " amplitudes, harmonics "
            + search.harmonics()
            + ", from "
            + Require.plain(search.lowFrequency())
            + " Hz");
    facts.put("SNR threshold", Require.plain(search.snrThreshold()));
    facts.put(
        "Coincidence",
        String.join(", ", search.detectors()) + ", with " + search.timeSlides() + " time slides");
    facts.put(
        "Ranking statistic",
        search.statistic()
            + config
                .noiseModel()
                .map(file -> (config.isNoiseModelFrozen() ? ", with " : ", starting from ") + file)
                .orElse(""));
    facts.put("Strain", strainSource);
    return facts;
  }

  private KafkaSettings ownTopics(LocalServers servers)
      throws ExecutionException, InterruptedException {
    KafkaSettings kafka = newTopics(servers.broker().bootstrapServers(), IN_BATCHES);
    Topics.create(kafka);
    return kafka;
  }
}
