package org.periastron.cli.upload;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.periastron.cli.results.Subscription;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.MeasurementMessages;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;

/**
 * Follows the candidates, singles, warnings and measurements for one destination, from where it
 * last was.
 */
public final class Uploader {
  private final KafkaSettings kafka;
  private final Destination destination;
  private final Ledger ledger;
  private final Dispatcher dispatcher;
  private final Terminal terminal;

  /**
   * Keeps its ledger under a folder.
   *
   * @param farHertz the highest false-alarm rate that is sent
   */
  public Uploader(
      KafkaSettings kafka, Destination destination, Path folder, double farHertz, Terminal terminal)
      throws IOException {
    this.kafka = kafka;
    this.destination = destination;
    this.terminal = terminal;
    ledger = new Ledger(folder, destination.identity() + " " + kafka.resultPrefix());
    dispatcher = new Dispatcher(destination, ledger, farHertz, terminal);
  }

  /**
   * Runs until it is interrupted.
   *
   * @param once whether to return instead when it has come to the topics' ends
   */
  public void run(List<String> topics, boolean retryRefused, boolean once)
      throws IOException, InterruptedException {
    try (Subscription<String> results = Subscription.ofText(kafka, topics, !kafka.fromLatest())) {
      ledger.positions().ifPresent(results::seek);
      // Whatever comes while the destination is down must be read after a restart too.
      if (ledger.positions().isEmpty()) {
        ledger.save(results.positions());
      }
      dispatcher.connect();
      terminal.note(
          destination.name() + " is sent what is significant on " + String.join(", ", topics));
      if (retryRefused) {
        dispatcher.retryRefused();
      }
      while (!(once && results.isAtTheEnd())) {
        CleanStop.check();
        ConsumerRecords<String, String> records = poll(results);
        for (ConsumerRecord<String, String> record : records) {
          take(record);
        }
        if (!records.isEmpty()) {
          ledger.save(results.positions());
        }
      }
    }
  }

  /** Whether the destination has refused events and taken none. */
  public boolean isAllRefused() {
    return dispatcher.isAllRefused();
  }

  private ConsumerRecords<String, String> poll(Subscription<String> results)
      throws InterruptedException {
    try {
      return results.poll();
    } catch (BadInputException gone) {
      terminal.note(gone.getMessage() + "; trying again");
      return ConsumerRecords.empty();
    }
  }

  private void take(ConsumerRecord<String, String> record) throws InterruptedException {
    String message = String.valueOf(record.value());
    if (record.topic().equals(kafka.measurementsTopic())) {
      Optional<Measurement> measurement = decode(record, MeasurementMessages::measurement);
      if (measurement.isPresent()) {
        dispatcher.take(measurement.get(), message);
      }
    } else {
      Optional<Candidate> candidate = decode(record, CandidateMessages::candidate);
      if (candidate.isPresent()) {
        dispatcher.take(new Destination.Event(candidate.get(), message));
      }
    }
  }

  private <T> Optional<T> decode(
      ConsumerRecord<String, String> record, Function<String, T> reader) {
    try {
      return Optional.of(reader.apply(String.valueOf(record.value())));
    } catch (IllegalArgumentException damaged) {
      terminal.note(
          "%s offset %s is passed over: %s"
              .formatted(record.topic(), record.offset(), damaged.getMessage()));
      return Optional.empty();
    }
  }
}
