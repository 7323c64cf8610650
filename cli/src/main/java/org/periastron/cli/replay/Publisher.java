package org.periastron.cli.replay;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.config.KafkaSettings;

/** Writes records to Kafka, in order, and fails if it loses one. */
public final class Publisher implements AutoCloseable {
  private final KafkaProducer<String, byte[]> producer;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

  public Publisher(KafkaSettings kafka) {
    // One batch at a time: a topic that is still being created refuses the first and takes the
    // next.
    Map<String, Object> properties =
        Map.of(
            ProducerConfig.BATCH_SIZE_CONFIG,
            1 << 18,
            ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
            1);
    producer =
        new KafkaProducer<>(
            kafka.client(properties), new StringSerializer(), new ByteArraySerializer());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
  public void publish(ProducerRecord<String, byte[]> record) {
    check();
    producer.send(record, (written, problem) -> failure.compareAndSet(null, problem));
  }

  /** Returns once Kafka has everything. */
  void flush() {
    producer.flush();
    check();
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(2));
  }

  /** Fails if a record has been lost. */
  public void check() {
    Exception problem = failure.get();
    if (problem != null) {
      throw new IllegalStateException("cannot write to Kafka", problem);
    }
  }
}
