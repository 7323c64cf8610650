package org.periastron.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.live.LiveServer;
import org.periastron.cli.live.RecentMeasurements;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.results.Subscription;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.cli.terminal.Terminal;
import org.periastron.contract.Require;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.export.Exports;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.flags.KafkaOptions;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.MeasurementMessages;
import org.periastron.formats.message.ResultMessages;
import org.periastron.search.SearchSettings;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.Trigger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron watch}. */
@Command(
    name = "watch",
    header = "Follow a running job's triggers, candidates, singles, warnings and measurements.",
    description = "%nPrints each as it comes, once even if it is delivered twice, until Ctrl-C.%n")
@SuppressWarnings("NullAway.Init")
public final class WatchCommand extends Subcommand {
  /** A repeat comes within a checkpoint or so of the original. */
  private static final int REMEMBERED = 100_000;

  private static final int PATIENCE_SECONDS = 20;

  @Mixin private KafkaOptions kafka;

  @Option(names = "--from-start", description = "Begin with the results that are already there.")
  private boolean fromStart;

  @Option(
      names = "--min-snr",
      paramLabel = "SNR",
      description = "Leave out quieter triggers. Everything else is shown.")
  private double leastSnr;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Stop after this many lines of results.")
  private long count = Long.MAX_VALUE;

  @Option(
      names = "--coinc",
      paramLabel = "DIR",
      description =
          "Write each significant candidate to DIR/ID/coinc.xml, and again when it is revised.")
  private @Nullable Path coincs;

  @Option(
      names = "--serve",
      paramLabel = "PORT",
      description = "Also serve a live page on this port of 127.0.0.1; 0 takes any that is free.")
  private @Nullable Integer port;

  @Mixin private ConfigOption settings;

  private final Set<String> shown = new LinkedHashSet<>();
  private final RecentMeasurements measured = new RecentMeasurements();

  private SearchSettings search;

  @Override
  void run(Terminal terminal) throws InterruptedException, IOException {
    Config config = settings.load(kafka.flags());
    search = config.search();
    KafkaSettings topics = config.requireKafka();
    BadInputException.at("--count", () -> Require.positive("it", (double) count));
    BadInputException.at("--min-snr", () -> Require.finite("it", leastSnr));
    BadInputException.at(
        "--serve", () -> Require.between("the port", port == null ? 0 : port, 0, 65_535));
    if (coincs != null) {
      OutputFolder.prepare(coincs, List.of(), false);
    }
    Set<String> present = awaitTopics(topics, terminal);
    List<String> followed =
        Stream.of(
                topics.triggersTopic(),
                topics.candidatesTopic(),
                topics.singlesTopic(),
                topics.warningsTopic(),
                topics.measurementsTopic())
            .filter(present::contains)
            .toList();

    try (LiveServer page =
            port == null ? null : new LiveServer(port, topics, present, config.search());
        Subscription<String> results = Subscription.ofText(topics, followed, fromStart)) {
      terminal.note("Watching " + String.join(", ", followed));
      if (page != null) {
        terminal.note("The live page is at " + page.address());
      }

      terminal.print(TriggerTable.HEADER);
      terminal.print(CandidateTable.HEADER);
      // A pipe that has closed, as after head, ends it too.
      while (count > 0 && !terminal.out().checkError()) {
        CleanStop.check();
        for (ConsumerRecord<String, String> record : results.poll()) {
          show(record, topics, terminal);
        }
        if (page != null) {
          page.poll();
        }
      }
    }
  }

  /** It makes none, since their name may be a slip. A job that starts beside it gets a moment. */
  private static Set<String> awaitTopics(KafkaSettings kafka, Terminal terminal)
      throws InterruptedException {
    List<String> needed = List.of(kafka.triggersTopic(), kafka.candidatesTopic());
    for (int waited = 0;
        waited < PATIENCE_SECONDS && !Topics.require(kafka, List.of()).containsAll(needed);
        waited++) {
      if (waited == 0) {
        terminal.note("Waiting for a job to make " + kafka.candidatesTopic());
      }
      CleanStop.check();
      Thread.sleep(1000);
    }
    return Topics.require(kafka, needed);
  }

  private void show(
      ConsumerRecord<String, String> record, KafkaSettings topics, Terminal terminal) {
    try {
      String message = String.valueOf(record.value());
      if (record.topic().equals(topics.triggersTopic())) {
        Trigger trigger = ResultMessages.trigger(message);
        if (trigger.snr() >= leastSnr) {
          once(trigger.id(), TriggerTable.row(trigger), terminal);
        }
      } else if (record.topic().equals(topics.measurementsTopic())) {
        Measurement measurement = MeasurementMessages.measurement(message);
        measured.add(measurement);
        once(measurement.id() + "/measured", CandidateTable.row(measurement), terminal);
      } else {
        show(CandidateMessages.candidate(message), terminal);
      }
    } catch (IllegalArgumentException | BadInputException e) {
      terminal.note(
          record.topic() + " offset " + record.offset() + " is passed over: " + e.getMessage());
    }
  }

  private void show(Candidate candidate, Terminal terminal) {
    String row = CandidateTable.row(candidate, measured.of(candidate));
    boolean shownNow =
        once(
            candidate.id() + "/" + candidate.revision(),
            row + (candidate.revision() == 0 ? "" : " (revision " + candidate.revision() + ")"),
            terminal);
    if (shownNow && coincs != null) {
      Exports.writeCoinc(coincs, candidate, search.significantRate(), search.lowFrequency());
    }
  }

  private boolean once(String id, String line, Terminal terminal) {
    boolean fresh = count > 0 && shown.add(id);
    if (fresh) {
      count--;
      terminal.print(line.replaceAll("\\p{Cntrl}", "?"));
    }
    if (shown.size() > REMEMBERED) {
      shown.remove(shown.iterator().next());
    }
    return fresh;
  }
}
