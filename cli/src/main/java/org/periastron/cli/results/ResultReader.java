package org.periastron.cli.results;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.ResultMessages;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.trigger.Progress;

/** Reads a finite search's results from Kafka, and knows when it has them all. */
public final class ResultReader implements AutoCloseable {
  private final KafkaSettings kafka;
  private final List<String> detectors;
  private final TriggerFile triggers;
  private final CandidateFile candidates;
  private final Subscription results;
  private final Map<String, Progress> progress = new HashMap<>();
  private @Nullable BackgroundCurve background;

  /** The topics must be new. */
  public ResultReader(
      KafkaSettings kafka, List<String> detectors, TriggerFile triggers, CandidateFile candidates) {
    this.candidates = candidates;
    this.kafka = kafka;
    this.detectors = detectors;
    this.triggers = triggers;
    results =
        new Subscription(
            kafka,
            kafka.topics().stream().filter(topic -> !topic.equals(kafka.strainTopic())).toList(),
            true);
  }

  public void poll() throws IOException, InterruptedException {
    for (ConsumerRecord<String, String> record : results.poll()) {
      if (record.topic().equals(kafka.triggersTopic())) {
        triggers.add(record.value());
      } else if (record.topic().equals(kafka.progressTopic())) {
        Progress latest = ResultMessages.progress(record.value());
        progress.put(latest.detector(), latest);
      } else if (record.topic().equals(kafka.candidatesTopic())) {
        candidates.add(record.value());
      } else if (record.topic().equals(kafka.backgroundTopic())) {
        background = CandidateMessages.background(record.value());
      } else {
        throw new IllegalStateException("the job rejected replayed strain: " + record.value());
      }
    }
  }

  /** The GPS second that the slowest detector has reached. */
  public long searchedUntil() {
    return detectors.stream()
        .map(progress::get)
        .mapToLong(p -> p == null ? 0 : p.ended() ? Long.MAX_VALUE : p.searchedUntil().seconds())
        .min()
        .orElseThrow();
  }

  /** Topics are not ordered against each other, so the end markers' counts have the last word. */
  public boolean isComplete() {
    return background != null
        && background.ended()
        && candidates.messages() >= background.candidateMessages()
        && detectors.stream()
            .map(progress::get)
            .allMatch(p -> p != null && p.ended() && triggers.count(p.detector()) >= p.triggers());
  }

  /** The whole background, once the results are complete. */
  public BackgroundCurve background() {
    return Objects.requireNonNull(background);
  }

  @Override
  public void close() {
    results.close();
  }
}
