package org.periastron.flink.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import org.periastron.flink.kafka.ArrakisConnector;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.flags.ChannelOption;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.flags.FilterOptions;
import org.periastron.formats.flags.KafkaOptions;
import org.periastron.formats.flags.ModelOption;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The entry point of the job jar, for {@code flink run}. */
@Command(name = "periastron-job")
@SuppressWarnings("NullAway.Init")
public final class JobMain {
  @Mixin private ConfigOption settings;
  @Mixin private FilterOptions filter;
  @Mixin private ModelOption model;
  @Mixin private KafkaOptions broker;
  @Mixin private ChannelOption channel;

  @Option(names = "--lldd")
  private @Nullable String frameTopics;

  @Option(names = "--arrakis")
  private @Nullable String arrakis;

  @Option(names = "--save-bank")
  private @Nullable Path placedBank;

  private JobMain() {}

  public static void main(String[] args) throws Exception {
    JobMain job = new JobMain();
    CommandLine parser = new CommandLine(job).setExpandAtFiles(false);
    try {
      parser.parseArgs(args);
    } catch (CommandLine.ParameterException e) {
      throw new BadInputException(
          e.getMessage()
              + "; the job takes "
              + String.join(", ", new TreeSet<>(parser.getCommandSpec().optionsMap().keySet()))
              + ", all but --early-warning and --no-measurements with a value",
          e);
    }
    job.submit();
  }

  private void submit() throws Exception {
    Config config =
        settings.load(
            Stream.of(filter.flags(), model.flags(), broker.flags()).flatMap(List::stream).toList(),
            channel.flag(),
            new Config.Flag("--lldd", "strain.lldd", frameTopics),
            new Config.Flag("--arrakis", "strain.arrakis", arrakis));
    KafkaSettings kafka = config.requireKafka();
    // A jar that lacks the connector says so before it places a bank.
    config.arrakis().ifPresent(server -> ArrakisConnector.find());
    SearchJob job = new SearchJob(config, System.err::println);
    makeTopics(config, kafka);

    if (config.bank().isEmpty() && placedBank == null && config.hasPreset()) {
      // The same command places the same bank again, so this copy need not be kept.
      Path scratch = Files.createTempFile("periastron-bank", ".csv");
      try {
        job.prepare(scratch, count -> {});
      } finally {
        Files.deleteIfExists(scratch);
      }
      System.err.println(
          "Results name the rows of the preset's bank; 'periastron bank generate' with the same settings writes it");
    } else if (config.bank().isEmpty()) {
      if (placedBank == null || Files.exists(placedBank)) {
        throw new BadInputException(
            "results name the rows of the bank that is placed, so give --save-bank a new file to keep it in, or give --bank");
      }
      job.prepare(placedBank, count -> {});
    }
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    job.define(env, kafka);
    env.execute(("Periastron " + kafka.searchName()).strip() + " on " + kafka.strainTopic());
  }

  private static void makeTopics(Config config, KafkaSettings kafka) throws InterruptedException {
    List<String> own = config.ownFrameTopics();
    List<String> others =
        config.frameTopics().values().stream().filter(topic -> !own.contains(topic)).toList();

    Topics.require(config.frameKafka().orElse(kafka), others);
    Topics.create(kafka, own);
    Topics.expiry(kafka).ifPresent(System.err::println);
  }
}
