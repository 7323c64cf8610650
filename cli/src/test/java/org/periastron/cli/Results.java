package org.periastron.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.periastron.cli.results.Subscription;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.ResultMessages;
import org.periastron.search.Whitened;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/** What a job has written to Kafka so far, in the order that it came and with any repeats. */
public final class Results implements AutoCloseable {
  private final KafkaSettings kafka;
  private final Subscription<String> topics;
  private final Map<String, List<String>> messages = new HashMap<>();

  public Results(KafkaSettings kafka) throws InterruptedException {
    this.kafka = kafka;
    Topics.create(kafka);
    topics =
        Subscription.ofText(
            kafka,
            kafka.topics().stream().filter(topic -> !topic.equals(kafka.strainTopic())).toList(),
            true);
  }

  public List<String> of(String topic) {
    return messages.computeIfAbsent(topic, name -> new ArrayList<>());
  }

  public List<Trigger> triggers() {
    return of(kafka.triggersTopic()).stream().map(ResultMessages::trigger).toList();
  }

  /** The last revision of each, as {@code candidates.jsonl} has them. */
  public List<String> lastRevisions() {
    Map<String, String> last = new LinkedHashMap<>();
    of(kafka.candidatesTopic()).stream()
        .distinct()
        .forEach(message -> last.put(CandidateMessages.candidate(message).id(), message));
    return List.copyOf(last.values());
  }

  /** How far a detector has been searched, in seconds from {@link Whitened#START}. */
  public double searched(String detector) {
    return progress()
        .filter(each -> each.detector().equals(detector))
        .mapToDouble(each -> Whitened.secondsFromStart(each.searchedUntil()))
        .max()
        .orElse(-1);
  }

  public Results awaitUntil(BooleanSupplier done) throws InterruptedException {
    while (!done.getAsBoolean()) {
      topics.poll().forEach(record -> of(record.topic()).add(record.value()));
    }
    return this;
  }

  /**
   * Waits for the end of some detectors and of the ranking, and for all that their counts promise.
   */
  public Results awaitTheEnd(int detectors) throws InterruptedException {
    return awaitUntil(
        () -> {
          List<Progress> ends = progress().filter(Progress::ended).distinct().toList();
          long candidates = of(kafka.candidatesTopic()).stream().distinct().count();
          return ends.size() == detectors
              && ends.stream().mapToLong(Progress::triggers).sum()
                  <= of(kafka.triggersTopic()).stream().distinct().count()
              && background()
                  .anyMatch(curve -> curve.ended() && curve.candidateMessages() <= candidates);
        });
  }

  /** Reads on until nothing has come for a second. */
  public Results awaitQuiet() throws InterruptedException {
    for (int empty = 0; empty < 10; ) {
      ConsumerRecords<String, String> records = topics.poll();
      records.forEach(record -> of(record.topic()).add(record.value()));
      empty = records.isEmpty() ? empty + 1 : 0;
    }
    return this;
  }

  public Stream<Progress> progress() {
    return of(kafka.progressTopic()).stream().map(ResultMessages::progress);
  }

  public Stream<BackgroundCurve> background() {
    return of(kafka.backgroundTopic()).stream().map(CandidateMessages::background);
  }

  @Override
  public void close() {
    topics.close();
  }
}
