package org.periastron.cli.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.periastron.cli.local.LocalServers;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.cli.terminal.Logs;
import org.periastron.cli.terminal.Terminal;
import org.periastron.flink.EccentricSearch;
import org.periastron.flink.job.SearchJob;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.trigger.Trigger;

/** The main job on one machine: files are replayed through Kafka into Flink, and read back out. */
public final class LocalSearch {
  private static final String PLACED_BANK = "bank.csv";

  private final Config config;
  private final Terminal terminal;
  private final SearchJob job;
  private final Replay replay;

  /** Reads the bank and checks every input. Nothing is started or written yet. */
  public LocalSearch(Config config, List<Path> strainFiles, Terminal terminal) {
    this.config = config;
    this.terminal = terminal;
    replay =
        new Replay(DetectorStrain.of(strainFiles, config.qualityFlags()), config.conditioning());
    job = new SearchJob(config, terminal::note);
  }

  /** The files that a search with this configuration writes, its log aside. */
  public static List<String> results(Config config) {
    return config.bank().isPresent()
        ? List.of(TriggerFile.COMPLETE, TriggerFile.PARTIAL)
        : List.of(TriggerFile.COMPLETE, TriggerFile.PARTIAL, PLACED_BANK);
  }

  /** Writes the results and the log to a folder, and returns the loudest triggers. */
  public List<Trigger> run(Path folder) throws Exception {
    Logs.toFile(folder.resolve("periastron.log"));
    // Topics of its own keep this run apart from any other on the same broker.
    String prefix =
        config.topicPrefix() + "run-" + UUID.randomUUID().toString().substring(0, 13) + ".";
    Optional<KafkaSettings> external =
        config.kafka().map(kafka -> new KafkaSettings(kafka.bootstrapServers(), prefix));
    if (external.isPresent()) {
      Topics.create(external.get());
      terminal.note("The topics start with " + prefix);
    }
    EccentricSearch search;
    try (Terminal.Bar bar = terminal.progress("Placing", job.expectedTemplates(), "")) {
      search =
          job.prepare(
              folder.resolve(PLACED_BANK),
              count -> {
                CleanStop.check();
                bar.stepTo(count);
              });
    }
    if (search.skippedTemplates() > 0) {
      terminal.note(
          "Templates skipped as too heavy to have an inspiral in the band: "
              + search.skippedTemplates());
    }
    terminal.note(
        "Searching %d s of %s with %d templates"
            .formatted(
                replay.timeline().length(),
                String.join(", ", replay.detectors()),
                search.templates()));

    CleanStop.check();
    try (TriggerFile triggers = new TriggerFile(folder, replay.detectors())) {
      try (Terminal.Bar bar = terminal.progress("Searching", replay.timeline().length(), " s");
          LocalServers servers = new LocalServers(config.parallelism(), external.isEmpty())) {
        KafkaSettings kafka = external.isPresent() ? external.get() : ownTopics(servers, prefix);
        stream(servers, kafka, triggers, bar);
        if (!replay.hadUsableStrain()) {
          throw new BadInputException("none of the strain can be searched: " + Replay.NEEDED);
        }
        triggers.complete();
      }
      replay.summary().forEach(terminal::print);
      terminal.print(
          "Triggers: " + triggers.count() + ", in " + folder.resolve(TriggerFile.COMPLETE));
      return triggers.loudest();
    } catch (Exception e) {
      if (Files.exists(folder.resolve(TriggerFile.PARTIAL))) {
        terminal.note("The triggers found so far are in " + folder.resolve(TriggerFile.PARTIAL));
      }
      throw e;
    }
  }

  private static KafkaSettings ownTopics(LocalServers servers, String prefix)
      throws ExecutionException, InterruptedException {
    KafkaSettings kafka = new KafkaSettings(servers.broker().bootstrapServers(), prefix);
    Topics.create(kafka);
    return kafka;
  }

  private void stream(
      LocalServers servers, KafkaSettings kafka, TriggerFile triggers, Terminal.Bar bar)
      throws Exception {
    FutureTask<Boolean> replaying =
        new FutureTask<>(
            () -> {
              replay.run(kafka, Double.POSITIVE_INFINITY, seconds -> {});
              return true;
            });
    Thread thread = new Thread(replaying, "replay");
    thread.start();
    try (ResultReader results = new ResultReader(kafka, replay.detectors(), triggers)) {
      Future<Void> running = servers.flink().submit(env -> job.define(env, kafka));
      while (!results.isComplete()) {
        results.poll();
        bar.stepTo(replay.timeline().secondsBefore(results.searchedUntil()));
        for (Future<?> part : List.of(running, replaying)) {
          if (part.isDone()) {
            part.get();
          }
        }
      }
      replaying.get();
    } finally {
      // An interrupt has done its work by now, and would only cut the clean-up short.
      Thread.interrupted();
      replaying.cancel(true);
      thread.join();
    }
  }
}
