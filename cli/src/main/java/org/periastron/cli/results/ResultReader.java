package org.periastron.cli.results;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.formats.message.ResultMessages;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.trigger.Progress;

/** Reads a finite search's results from Kafka, and knows when it has them all. */
public final class ResultReader implements AutoCloseable {
  private final KafkaSettings kafka;
  private final List<String> detectors;
  private final FoundFiles files;
  private final boolean learning;
  private final Subscription<String> results;
  private final Map<String, Progress> progress = new HashMap<>();
  private @Nullable BackgroundCurve background;
  private @Nullable NoiseModel model;

  /**
   * The topics must be new.
   *
   * @param learning whether the search ends with a noise model
   */
  public ResultReader(
      KafkaSettings kafka, List<String> detectors, FoundFiles files, boolean learning) {
    this.kafka = kafka;
    this.detectors = detectors;
    this.files = files;
    this.learning = learning;
    results =
        Subscription.ofText(
            kafka,
            kafka.topics().stream()
                .filter(topic -> !List.of(kafka.strainTopic(), kafka.loadTopic()).contains(topic))
                .toList(),
            true);
  }

  public void poll() throws IOException, InterruptedException {
    for (ConsumerRecord<String, String> record : results.poll()) {
      if (record.topic().equals(kafka.triggersTopic())) {
        files.triggers.add(record.value());
      } else if (record.topic().equals(kafka.progressTopic())) {
        takeProgress(record.value());
      } else if (record.topic().equals(kafka.candidatesTopic())) {
        files.candidates.add(record.value());
      } else if (record.topic().equals(kafka.singlesTopic())) {
        files.singles.add(record.value());
      } else if (record.topic().equals(kafka.warningsTopic())) {
        files.warnings.add(record.value());
      } else if (record.topic().equals(kafka.measurementsTopic())) {
        files.measurements.add(record.value());
      } else if (record.topic().equals(kafka.noiseModelTopic())) {
        model = NoiseModelMessages.decode(record.value());
      } else if (record.topic().equals(kafka.backgroundTopic())) {
        background = CandidateMessages.background(record.value());
      } else {
        throw new IllegalStateException("the job rejected replayed strain: " + record.value());
      }
    }
  }

  /** Reads all that has been written. */
  public void catchUp() throws IOException, InterruptedException {
    while (!results.isAtTheEnd()) {
      poll();
    }
  }

  /** Takes a message of the progress topic. */
  public void takeProgress(String message) {
    Progress latest = ResultMessages.progress(message);
    progress.put(latest.detector(), latest);
  }

  public FoundFiles files() {
    return files;
  }

  /** The latest, by detector. */
  public Map<String, Progress> progress() {
    return Collections.unmodifiableMap(progress);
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
        && files.candidates.messages() >= background.candidateMessages()
        && files.singles.messages() >= background.singleMessages()
        && files.warnings.messages() >= background.warningMessages()
        && (!learning || (model != null && model.until().equals(background.rankedUntil())))
        && detectors.stream()
            .map(progress::get)
            .allMatch(
                p -> p != null && p.ended() && files.triggers.count(p.detector()) >= p.triggers());
  }

  /** The whole background, once the results are complete. */
  public BackgroundCurve background() {
    return Objects.requireNonNull(background);
  }

  /** What has been learned of the noise, if anything. */
  public Optional<NoiseModel> noiseModel() {
    return Optional.ofNullable(model);
  }

  @Override
  public void close() {
    results.close();
  }
}
