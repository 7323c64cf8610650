package org.periastron.flink.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.text.Words;

/** The entry point of the job jar, for {@code flink run}. */
public final class JobMain {
  private static final Map<String, String> SETTINGS =
      Map.of(
          "--bank",
          "search.bank",
          "--model",
          "search.model",
          "--harmonics",
          "search.harmonics",
          "--bootstrap-servers",
          "kafka.bootstrap_servers",
          "--topic-prefix",
          "kafka.topic_prefix",
          "--parallelism",
          "flink.parallelism",
          "--lldd",
          "strain.lldd",
          "--channel",
          "strain.channels");
  private static final String CONFIG = "--config";
  private static final String SAVE_BANK = "--save-bank";

  private JobMain() {}

  public static void main(String[] args) throws Exception {
    Map<String, String> given = parse(args);
    Config config =
        Config.load(
            Optional.ofNullable(given.get(CONFIG)).map(Path::of).orElse(null),
            SETTINGS.entrySet().stream()
                .map(
                    flag ->
                        new Config.Flag(flag.getKey(), flag.getValue(), given.get(flag.getKey())))
                .toList());
    KafkaSettings kafka = config.requireKafka();
    SearchJob job = new SearchJob(config, System.err::println);
    Topics.create(kafka, config.frameTopics().values());
    if (config.bank().isEmpty()) {
      String file = given.get(SAVE_BANK);
      if (file == null || Files.exists(Path.of(file))) {
        throw new BadInputException(
            "results name the rows of the bank that is placed, so give "
                + SAVE_BANK
                + " a new file to keep it in, or give --bank");
      }
      job.prepare(Path.of(file), count -> {});
    }
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    job.define(env, kafka);
    env.execute("Periastron on " + kafka.strainTopic());
  }

  private static Map<String, String> parse(String[] args) {
    Set<String> known = new TreeSet<>(SETTINGS.keySet());
    known.addAll(List.of(CONFIG, SAVE_BANK));
    Map<String, String> given = new HashMap<>();
    Iterator<String> words =
        Arrays.stream(args)
            .flatMap(
                word -> word.startsWith("--") ? Arrays.stream(word.split("=", 2)) : Stream.of(word))
            .toList()
            .iterator();
    while (words.hasNext()) {
      String flag = words.next();
      if (flag.equals("--channel") && words.hasNext()) {
        given.merge(flag, words.next(), (some, more) -> some + "," + more);
      } else if (!known.contains(flag)
          || !words.hasNext()
          || given.put(flag, words.next()) != null) {
        throw new BadInputException(
            "cannot use "
                + Words.quoted(flag)
                + "; the job takes "
                + String.join(", ", known)
                + ", each once and with a value");
      }
    }
    return given;
  }
}
