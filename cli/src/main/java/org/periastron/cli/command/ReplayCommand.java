package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.periastron.cli.replay.FrameReplay;
import org.periastron.cli.replay.Replay;
import org.periastron.cli.replay.Timeline;
import org.periastron.cli.terminal.Logs;
import org.periastron.cli.terminal.Terminal;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.flags.KafkaOptions;
import org.periastron.formats.strain.StrainFiles;
import org.periastron.formats.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron replay}. */
@Command(
    name = "replay",
    header = "Whiten strain files into Kafka, for a job that is running elsewhere.",
    description =
        "%nWrites one message a second for each detector to strain.whitened, with markers for gaps and for the end.%n")
@SuppressWarnings("NullAway.Init")
public final class ReplayCommand extends Subcommand {
  @Mixin private KafkaOptions kafka;

  @Option(
      names = "--speed",
      paramLabel = "1|max",
      description = "1 is real time, and other factors work too. Default: max.")
  private String speed = "max";

  @Mixin private ConfigOption settings;

  @Option(
      names = "--lldd",
      description =
          "Publish frame files raw, in the observatories' chunks, for a job that has --lldd too.")
  private boolean lldd;

  @Mixin private StrainOptions strain;

  @Override
  void run(Terminal terminal) throws InterruptedException {
    Config config = settings.load(kafka.flags(), strain.channel.flag());
    double factor = speedFactor();
    KafkaSettings topics =
        config.frameKafka().filter(other -> lldd).orElseGet(config::requireKafka);
    StrainFiles files = strain.find(config, terminal);
    List<String> summary;
    if (lldd) {
      refuse(List.of("--whitened", "--asd"), "describes whitened strain", "--lldd");
      FrameReplay replay = new FrameReplay(files);
      if (strain.isCut()) {
        terminal.note(
            "With --lldd, --start and --end only choose the files; each is published whole");
      }
      List<String> frameTopics = replay.detectors().stream().map(config::frameTopic).toList();
      try (Terminal.Bar bar = begin(config, topics, frameTopics, replay.timeline(), terminal)) {
        summary = replay.run(topics, config::frameTopic, factor, bar::stepTo);
      }
    } else {
      Replay replay = new Replay(files.detectors(), config, strain.whitenedBy(files));
      try (Terminal.Bar bar =
          begin(config, topics, List.of(topics.strainTopic()), replay.timeline(), terminal)) {
        replay.run(topics, factor, bar::stepTo);
      }
      summary = replay.summary();
      replay.notes().forEach(terminal::note);
    }
    summary.forEach(terminal::print);
  }

  private static Terminal.Bar begin(
      Config config,
      KafkaSettings kafka,
      List<String> written,
      Timeline timeline,
      Terminal terminal)
      throws InterruptedException {
    Path log = Logs.toTemporaryFile();
    if (config.frameKafka().equals(Optional.of(kafka))) {
      Topics.createOnly(kafka, written);
    } else {
      Topics.create(kafka, written);
    }
    terminal.note(
        "Replaying %s s to %s; the log is %s"
            .formatted(timeline.length(), String.join(", ", written), log));
    return terminal.progress("Replaying", timeline.length(), " s");
  }

  private double speedFactor() {
    if (speed.equalsIgnoreCase("max")) {
      return Double.POSITIVE_INFINITY;
    }
    double factor = Words.isNumber(speed) ? Words.decimal("--speed", speed).doubleValue() : 0;
    if (factor < 0.001) {
      throw new BadInputException(
          "--speed is " + Words.quoted(speed) + "; it must be max, or a factor from 0.001 up");
    }
    return factor;
  }
}
