package org.periastron.formats.config;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.periastron.contract.Supported;
import org.periastron.formats.text.Words;

/**
 * Where the topics are, and how they are reached.
 *
 * @param bootstrapServers HOST:PORT, or several with commas between
 * @param topicPrefix put before the names of the topics of strain
 * @param properties for every Kafka client. Each client replaces ${env:NAME} with that variable of
 *     its own environment, so a secret is never part of the job, its state or its log.
 * @param exactlyOnce whether results are written in transactions, which commit at each checkpoint
 * @param fromLatest whether a job with no savepoint skips the strain that is already there
 * @param resultPrefix put before the names of the others, so that searches can share their strain
 * @param searchName what each result says that its search is called; empty to say nothing
 */
@Supported
public record KafkaSettings(
    String bootstrapServers,
    String topicPrefix,
    Map<String, String> properties,
    boolean exactlyOnce,
    boolean fromLatest,
    String resultPrefix,
    String searchName)
    implements Serializable {
  private static final Pattern SERVER = Pattern.compile("\\s*\\S+:(\\d{1,5})\\s*");
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{env:([^}]*)}");
  private static final Pattern SECRET_NAME = Pattern.compile(".*(password|secret|keystore\\.key)");
  private static final Pattern SECRET_INSIDE =
      Pattern.compile("(?i)(password|secret)\\s*=\\s*+[\"']?+(?!\\$\\{)");

  public KafkaSettings {
    for (String server : bootstrapServers.split(",", -1)) {
      Matcher matcher = SERVER.matcher(server);
      if (!matcher.matches() || Integer.parseInt(matcher.group(1)) > 65_535) {
        throw new IllegalArgumentException(
            "bootstrap_servers is "
                + Words.quoted(bootstrapServers)
                + "; it must be HOST:PORT, or several with commas between");
      }
    }
    requirePlain("topic_prefix", topicPrefix);
    requirePlain("result_prefix", resultPrefix);
    requirePlain("name", searchName);
    properties.forEach(KafkaSettings::requireNoSecret);
    properties = Map.copyOf(properties);
  }

  /** For a search with no name, and one prefix for all its topics. */
  public KafkaSettings(
      String bootstrapServers,
      String topicPrefix,
      Map<String, String> properties,
      boolean exactlyOnce,
      boolean fromLatest) {
    this(bootstrapServers, topicPrefix, properties, exactlyOnce, fromLatest, topicPrefix, "");
  }

  /** Plain connections, at-least-once delivery, and strain from the start of its topic. */
  public KafkaSettings(String bootstrapServers, String topicPrefix) {
    this(bootstrapServers, topicPrefix, Map.of(), false, false);
  }

  static String requirePlain(String name, String text) {
    if (!text.matches("[A-Za-z0-9._-]{0,200}")) {
      throw new IllegalArgumentException(
          name
              + " is "
              + Words.quoted(text)
              + "; it may have up to 200 letters, digits, '.', '_' and '-'");
    }
    return text;
  }

  static String requireNoSecret(String name, String value) {
    if ((SECRET_NAME.matcher(name).matches() && !value.startsWith("${"))
        || SECRET_INSIDE.matcher(value).find()) {
      throw new IllegalArgumentException(
          "the Kafka property "
              + name
              + " holds a secret; put that in an environment variable, and write ${env:NAME} in its place");
    }
    return value;
  }

  /** What to give a client: its own settings, with the user's over them. */
  public Properties client(Map<String, ?> own) {
    Properties all = new Properties();
    own.forEach((name, value) -> all.setProperty(name, value.toString()));
    if (!variables().isEmpty()) {
      all.setProperty("config.providers", "env");
      all.setProperty(
          "config.providers.env.class",
          "org.apache.kafka.common.config.provider.EnvVarConfigProvider");
    }
    all.putAll(properties);
    all.setProperty("bootstrap.servers", bootstrapServers);
    return all;
  }

  /** The environment variables that the properties name. */
  public List<String> variables() {
    return properties.values().stream()
        .flatMap(value -> VARIABLE.matcher(value).results())
        .map(found -> found.group(1))
        .sorted()
        .toList();
  }

  public String strainTopic() {
    return topicPrefix + "strain.whitened";
  }

  public String rejectedTopic() {
    return resultPrefix + "strain.rejected";
  }

  public String triggersTopic() {
    return resultPrefix + "triggers";
  }

  public String progressTopic() {
    return resultPrefix + "progress";
  }

  public String candidatesTopic() {
    return resultPrefix + "candidates";
  }

  public String singlesTopic() {
    return resultPrefix + "singles";
  }

  public String warningsTopic() {
    return resultPrefix + "warnings";
  }

  public String measurementsTopic() {
    return resultPrefix + "measurements";
  }

  public String noiseModelTopic() {
    return resultPrefix + "noise-model";
  }

  public String backgroundTopic() {
    return resultPrefix + "background";
  }

  public String loadTopic() {
    return resultPrefix + "load";
  }

  public List<String> topics() {
    return List.of(
        strainTopic(),
        rejectedTopic(),
        triggersTopic(),
        progressTopic(),
        candidatesTopic(),
        singlesTopic(),
        warningsTopic(),
        backgroundTopic(),
        noiseModelTopic(),
        loadTopic(),
        measurementsTopic());
  }
}
