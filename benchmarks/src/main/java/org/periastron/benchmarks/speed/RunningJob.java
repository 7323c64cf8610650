package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.periastron.cli.local.LocalServers;
import org.periastron.cli.replay.Publisher;
import org.periastron.cli.results.Subscription;
import org.periastron.flink.job.SearchJob;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.StrainMessages;
import org.periastron.search.strain.StrainSegment;

/**
 * The whole job with its default settings, on embedded Kafka and Flink. It idles until it is fed.
 */
final class RunningJob implements AutoCloseable {
  static final List<String> DETECTORS = List.of("H1", "L1");

  final KafkaSettings kafka;
  private final Future<Void> job;
  private final Publisher publisher;
  private final Subscription<String> progress;
  private int next;

  RunningJob(LocalServers servers, Path bank, int parallelism, Config.Flag... more)
      throws IOException, ExecutionException, InterruptedException {
    kafka = new KafkaSettings(servers.broker().bootstrapServers(), UUID.randomUUID() + ".");
    Topics.create(kafka);
    List<Config.Flag> flags = new ArrayList<>(List.of(more));
    flags.add(new Config.Flag("the search alone", "coincidence.measure", "false"));
    flags.add(new Config.Flag("bank", "search.bank", bank.toString()));
    flags.add(new Config.Flag("parallelism", "flink.parallelism", Integer.toString(parallelism)));
    SearchJob definition = new SearchJob(Config.load(null, flags), note -> {});
    job = servers.flink().submit(env -> definition.define(env, kafka));
    publisher = new Publisher(kafka);
    progress = Subscription.ofText(kafka, List.of(kafka.progressTopic()), true);
  }

  void send(StrainSegment segment) {
    publisher.publish(
        new ProducerRecord<>(
            kafka.strainTopic(), segment.detector(), StrainMessages.encode(segment)));
  }

  /** From the first strain being sent to the last progress being read, in milliseconds. */
  double search(int seconds) throws ExecutionException, InterruptedException {
    long began = System.nanoTime();
    for (int stop = next + seconds; next < stop; next++) {
      DETECTORS.forEach(detector -> send(Strain.noise(detector, next)));
    }
    for (int heard = 0; heard < seconds * DETECTORS.size(); heard += progress.poll().count()) {
      if (job.isDone()) {
        job.get();
      }
    }
    return (double) (System.nanoTime() - began) / 1e6;
  }

  @Override
  public void close() {
    publisher.close();
    progress.close();
  }
}
