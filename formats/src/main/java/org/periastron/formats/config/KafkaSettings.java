package org.periastron.formats.config;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.periastron.formats.text.Words;

/**
 * Where the topics are.
 *
 * @param bootstrapServers HOST:PORT, or several with commas between
 * @param topicPrefix put before the name of every topic
 */
public record KafkaSettings(String bootstrapServers, String topicPrefix) implements Serializable {
  private static final Pattern SERVER = Pattern.compile("\\s*\\S+:(\\d{1,5})\\s*");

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
    requirePrefix(topicPrefix);
  }

  static String requirePrefix(String prefix) {
    if (!prefix.matches("[A-Za-z0-9._-]{0,200}")) {
      throw new IllegalArgumentException(
          "topic_prefix is "
              + Words.quoted(prefix)
              + "; it may have up to 200 letters, digits, '.', '_' and '-'");
    }
    return prefix;
  }

  public String strainTopic() {
    return topicPrefix + "strain.whitened";
  }

  public String rejectedTopic() {
    return topicPrefix + "strain.rejected";
  }

  public String triggersTopic() {
    return topicPrefix + "triggers";
  }

  public String progressTopic() {
    return topicPrefix + "progress";
  }

  public String candidatesTopic() {
    return topicPrefix + "candidates";
  }

  public String backgroundTopic() {
    return topicPrefix + "background";
  }

  public List<String> topics() {
    return List.of(
        strainTopic(),
        rejectedTopic(),
        triggersTopic(),
        progressTopic(),
        candidatesTopic(),
        backgroundTopic());
  }
}
