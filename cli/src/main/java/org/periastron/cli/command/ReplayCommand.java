package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.periastron.cli.run.Replay;
import org.periastron.cli.terminal.Logs;
import org.periastron.cli.terminal.Terminal;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code periastron replay}. */
@Command(
    name = "replay",
    header = "Whiten strain files into Kafka, for a job that is running elsewhere.",
    description =
        "%nWrites one message a second for each detector to strain.whitened, with markers for gaps and for the end.%n")
@SuppressWarnings("NullAway.Init")
public final class ReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private KafkaOptions kafka;

  @Option(
      names = "--speed",
      paramLabel = "1|max",
      description = "1 is real time, and other factors work too. Default: max.")
  private String speed = "max";

  @Mixin private ConfigOption settings;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "GWOSC HDF5 strain files, of any detectors, in any order.")
  private List<Path> files;

  @Override
  public Integer call() throws InterruptedException {
    Terminal terminal = Terminal.of(spec);
    Config config = settings.load(kafka.flags());
    double factor = speedFactor();
    KafkaSettings topics = config.requireKafka();
    Replay replay =
        new Replay(DetectorStrain.of(files, config.qualityFlags()), config.conditioning());
    Path log = Logs.toTemporaryFile();
    Topics.create(topics);

    terminal.note(
        "Replaying "
            + replay.timeline().length()
            + " s to "
            + topics.strainTopic()
            + "; the log is "
            + log);
    try (Terminal.Bar bar = terminal.progress("Replaying", replay.timeline().length(), " s")) {
      replay.run(topics, factor, bar::stepTo);
    }
    replay.summary().forEach(terminal::print);
    return 0;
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
