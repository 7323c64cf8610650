package org.periastron.cli.search;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.periastron.cli.local.LocalServers;
import org.periastron.cli.replay.Replay;
import org.periastron.cli.replay.Timeline;
import org.periastron.cli.report.Report;
import org.periastron.cli.report.Wording;
import org.periastron.cli.results.FoundFiles;
import org.periastron.cli.results.ResultReader;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.cli.terminal.Logs;
import org.periastron.cli.terminal.Terminal;
import org.periastron.flink.job.SearchJob;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.export.Exports;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.ResumePoint;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.SearchSettings;
import org.periastron.search.significance.BackgroundRules;
import org.periastron.search.significance.NoiseModel;

/** The main job on one machine: files are replayed through Kafka into Flink, and read back out. */
public final class LocalSearch {
  /** Records wait to be sent together, since a request costs more than a second of strain does. */
  private static final Map<String, String> IN_BATCHES = Map.of("linger.ms", "100");

  private static final List<String> FOUND =
      Stream.concat(
              Stream.of(
                  ResultFiles.TRIGGERS,
                  ResultFiles.CANDIDATES,
                  ResultFiles.SINGLES,
                  ResultFiles.WARNINGS,
                  ResultFiles.MEASUREMENTS,
                  ResultFiles.NOISE_MODEL,
                  ResultFiles.SUMMARY,
                  Report.FILE,
                  Exports.CSV,
                  Exports.HDF5,
                  Exports.CANDIDATES),
              FoundFiles.PARTIAL.stream())
          .toList();

  private final Config config;
  private final Terminal terminal;
  private final SearchJob job;
  private final SearchRequest request;
  private final Optional<NoiseModel> given;

  /** One attempt at the search, from its start or from where it was saved. */
  private record Run(
      Path folder,
      Optional<KafkaSettings> external,
      ReadyBank bank,
      ResumeFolder unfinished,
      Optional<ResumePoint.Position> from,
      Replay replay) {}

  /** Reads and checks the bank. Nothing is started or written yet. */
  public LocalSearch(SearchRequest request, Terminal terminal) {
    this.terminal = terminal;
    this.request = request;
    config = request.config().withStrainOf(request.detectors(), terminal::note);
    job = new SearchJob(config, terminal::note);
    given = config.noiseModel().map(NoiseModelMessages::read);
  }

  /**
   * The files that a search with this configuration writes or removes in a folder, its log aside.
   */
  public static List<String> results(Config config, Path folder) throws IOException {
    return Stream.of(
            FOUND,
            Exports.names(folder),
            config.bank().isPresent() ? List.<String>of() : List.of(ReadyBank.PLACED))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Writes the results, the report and the log to a folder.
   *
   * @param resuming whether to carry on with the unfinished search there
   */
  public FoundFiles.Best run(Path folder, boolean resuming) throws Exception {
    try (ResumeFolder unfinished = new ResumeFolder(folder)) {
      Logs.toFile(folder.resolve("periastron.log"));
      Optional<KafkaSettings> external = externalTopics();
      ReadyBank bank = ReadyBank.prepare(job, config, folder, resuming, terminal);
      List<DetectorStrain> strain = request.strainFor(bank.seconds());
      Map<String, String> inputs = Inputs.of(config, bank, strain, request.strainSource());
      Optional<ResumePoint.Position> from = resuming ? unfinished.resume(inputs) : Optional.empty();
      try (Replay replay = new Replay(strain, config, request.whitenedBy())) {
        if (from.isPresent()) {
          replay.restore(from.get());
        }
        terminal.note(announcement(replay, bank, from));
        CleanStop.check();
        if (from.isEmpty()) {
          unfinished.begin(inputs);
        }
        removeEarlierResults(folder);
        return finish(new Run(folder, external, bank, unfinished, from, replay))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "none of the strain can be searched: "
                            + Replay.NEEDED
                            + "; 'periastron inspect FILE' says how much is good"));
      }
    }
  }

  /** The resume point goes only once every result is written. */
  private Optional<FoundFiles.Best> finish(Run run) throws Exception {
    boolean keepResumePoint = true;
    try {
      Optional<FoundFiles.Best> best = collect(run);
      if (best.isPresent()) {
        Report.writeWithExports(run.folder, terminal::print);
      }
      keepResumePoint = false;
      return best;
    } catch (Exception e) {
      keepResumePoint =
          run.unfinished.hasPosition() || (CleanStop.requested() && config.bank().isEmpty());
      noteWhatIsLeft(run.folder, keepResumePoint);
      throw e;
    } finally {
      if (!keepResumePoint) {
        run.unfinished.finish();
      }
    }
  }

  private String announcement(Replay replay, ReadyBank bank, Optional<ResumePoint.Position> from) {
    Timeline timeline = replay.timeline();
    return "Searching %d s of %s with %d templates"
            .formatted(timeline.length(), String.join(", ", replay.detectors()), bank.templates())
        + from.map(
                saved -> "; " + timeline.secondsBefore(saved.second() + 1) + " s are done already")
            .orElse("");
  }

  private void noteWhatIsLeft(Path folder, boolean resumable) {
    FoundFiles.PARTIAL.stream()
        .map(folder::resolve)
        .filter(Files::exists)
        .forEach(file -> terminal.note("What was found so far is in " + file));
    if (resumable) {
      terminal.note("The same command with --resume carries on");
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

  /** They must not pass for those of this search, should it not finish. */
  private void removeEarlierResults(Path folder) throws IOException {
    for (String name : FOUND) {
      if (!isTheGivenModel(folder.resolve(name))) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
    Exports.removeCoincs(folder);
    WholeFile.removeDrafts(folder, FOUND);
  }

  private boolean isTheGivenModel(Path file) throws IOException {
    return given.isPresent()
        && Files.exists(file)
        && Files.isSameFile(file, config.noiseModel().orElseThrow());
  }

  /** Runs the search and writes what it finds. Empty if none of the strain was usable. */
  private Optional<FoundFiles.Best> collect(Run run) throws Exception {
    Replay replay = run.replay;
    boolean learning =
        BackgroundRules.of(config.search().statistic()).learns()
            && !(given.isPresent() && config.isNoiseModelFrozen());
    try (FoundFiles files =
        new FoundFiles(
            run.folder,
            replay.detectors(),
            run.unfinished.path,
            config.search(),
            run.from.map(ResumePoint.Position::spools).orElse(Map.of()))) {
      try (Terminal.Bar bar = terminal.progress("Searching", replay.timeline().length(), " s");
          LocalServers servers = new LocalServers(run.bank.slices(), run.external.isEmpty())) {
        KafkaSettings kafka = run.external.isPresent() ? run.external.get() : ownTopics(servers);
        try (ResultReader results = new ResultReader(kafka, replay.detectors(), files, learning)) {
          new SearchLoop(config, replay, servers, kafka, results, run.unfinished)
              .run(job, run.from, bar);
          // A chunk with nothing to search is done, and must not fail its batch.
          if (!replay.hadUsableStrain() && request.chunks() == 0) {
            replay.notes().forEach(terminal::note);
            return Optional.empty();
          }
          files.complete();
          writeModelAndSummary(run, results);
        }
      }
      replay.summary().forEach(terminal::print);
      replay.notes().forEach(terminal::note);
      if (config.search().coverage().isBounded()) {
        replay
            .partlySearched(Math.min(Margins.LONGEST_TEMPLATE, run.bank.seconds()))
            .forEach(terminal::print);
      }
      files.summary().forEach(terminal::print);
      return Optional.of(files.best());
    }
  }

  private void writeModelAndSummary(Run run, ResultReader results) throws IOException {
    Path folder = run.folder;
    Optional<NoiseModel> noise = results.noiseModel().or(() -> given);
    noise.ifPresent(
        model -> NoiseModelMessages.write(folder.resolve(ResultFiles.NOISE_MODEL), model));
    if (results.background().foregroundSeconds() == 0) {
      terminal.note(Wording.NO_COINCIDENCE);
    }
    SearchSettings search = config.search();
    ResultFiles.writeSummary(
        folder,
        new RunSummary(
            Inputs.facts(config, run.bank, request.strainSource()),
            run.replay.observed(),
            results.background(),
            Optional.of(new RunSummary.Templates(search.model(), search.lowFrequency())),
            new RunSummary.Scope(
                Inputs.settings(config),
                search.coverage().reported(),
                request.chunk(),
                request.chunks())));
  }

  private KafkaSettings ownTopics(LocalServers servers)
      throws ExecutionException, InterruptedException {
    KafkaSettings kafka = newTopics(servers.broker().bootstrapServers(), IN_BATCHES);
    Topics.create(kafka);
    return kafka;
  }
}
