package org.periastron.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.local.FolderLock;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.cli.upload.Credentials;
import org.periastron.cli.upload.Destination;
import org.periastron.cli.upload.Uploader;
import org.periastron.cli.upload.Webhook;
import org.periastron.contract.Require;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.flags.KafkaOptions;
import org.periastron.formats.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron upload}. */
@Command(
    name = "upload",
    header = "Send a running job's significant events to GraceDB, or to a webhook.",
    description =
        "%nFollows the candidates, singles, warnings and measurements until Ctrl-C. It keeps what it has sent in --state, and carries on from there.%n")
@SuppressWarnings("NullAway.Init")
public final class UploadCommand extends Subcommand {
  private static final int STOP_SECONDS = 10;
  private static final int LONGEST_ADDRESS = 1 << 16;

  @Mixin private KafkaOptions kafka;
  @Mixin private GraceDbOptions graceDb;

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description = "Post each event's message there, as JSON. Default: $PERIASTRON_WEBHOOK.")
  private @Nullable String webhook = StringUtils.trimToNull(System.getenv("PERIASTRON_WEBHOOK"));

  @Option(
      names = "--webhook-file",
      paramLabel = "FILE",
      description = "A file with that address, which then stays out of the list of processes.")
  private @Nullable Path webhookFile;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "The authorities to trust for https, as PEM, in place of Java's own.")
  private @Nullable Path authorities;

  @Option(
      names = "--far-hz",
      paramLabel = "HZ",
      description =
          "The highest false-alarm rate that is sent. Default: coincidence.significant_far_hz.")
  private @Nullable Double farHertz;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description = "Where it records what it has sent. Default: periastron-upload.")
  private Path state = Path.of("periastron-upload");

  @Option(names = "--retry-refused", description = "First send again what was refused before.")
  private boolean retryRefused;

  @Option(
      names = "--once",
      description = "Stop when all that is on the topics has been dealt with.")
  private boolean once;

  @Mixin private ConfigOption settings;

  @Override
  void run(Terminal terminal) throws Exception {
    Config config = settings.load(kafka.flags());
    List<Destination> destinations = new ArrayList<>();
    graceDb
        .destination(authorities, config.search().lowFrequency(), terminal)
        .ifPresent(destinations::add);
    if (webhookFile != null) {
      refuse(List.of("--webhook"), "gives the address", "--webhook-file");
      webhook = TextFile.read(webhookFile, LONGEST_ADDRESS).strip();
    }
    if (webhook != null) {
      destinations.add(new Webhook(webhook, new Credentials(null, null, null, authorities)));
    }
    if (destinations.isEmpty()) {
      throw new BadInputException(
          "there is no default server; give --gracedb URL, --webhook URL, or both");
    }
    double limit = Objects.requireNonNullElse(farHertz, config.search().significantRate());
    BadInputException.at("--far-hz", () -> Require.between("it", limit, 0, 1));
    KafkaSettings broker = config.requireKafka();
    Set<String> present = Topics.require(broker, List.of(broker.candidatesTopic()));
    List<String> topics =
        Stream.of(
                broker.warningsTopic(),
                broker.candidatesTopic(),
                broker.singlesTopic(),
                broker.measurementsTopic())
            .filter(present::contains)
            .toList();
    OutputFolder.prepare(state, List.of(), false);
    FolderLock lock =
        FolderLock.take(state)
            .orElseThrow(
                () ->
                    new BadInputException(
                        state
                            + " is in use by another upload; stop that, or choose another --state"));
    try (lock) {
      List<Uploader> uploaders = new ArrayList<>();
      for (Destination destination : destinations) {
        uploaders.add(new Uploader(broker, destination, state, limit, terminal));
      }
      runSideBySide(uploaders, topics);
      if (uploaders.stream().anyMatch(Uploader::isAllRefused)) {
        throw new UncheckedIOException(
            "a destination refused every event; --retry-refused sends them again",
            new IOException());
      }
    }
  }

  /** One that is down does not hold up the other. */
  @SuppressWarnings("FutureReturnValueIgnored") // The service hands each back.
  private void runSideBySide(List<Uploader> uploaders, List<String> topics)
      throws ExecutionException, InterruptedException {
    ExecutorService threads = Executors.newFixedThreadPool(uploaders.size());
    try {
      CompletionService<Boolean> ends = new ExecutorCompletionService<>(threads);
      for (Uploader uploader : uploaders) {
        ends.submit(
            () -> {
              uploader.run(topics, retryRefused, once);
              return true;
            });
      }
      for (int i = 0; i < uploaders.size(); i++) {
        ends.take().get();
      }
    } finally {
      threads.shutdownNow();
      threads.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
    }
  }
}
