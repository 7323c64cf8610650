package org.periastron.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.local.EmbeddedFlink;
import org.periastron.cli.local.LocalServers;
import org.periastron.flink.job.SearchJob;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.StrainMessages;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.Whitened;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** Starts the whole job, and feeds it. All tests share one Flink, and their jobs end with them. */
public final class Jobs implements AutoCloseable {
  public static final List<Template> BANK =
      IntStream.range(0, 40)
          .mapToObj(i -> new Template(i, Binary.withoutSpin(9 + i / 4.0, 9), i % 2 / 5.0))
          .toList();

  private static final String MEASURE = "coincidence.measure";

  private final Path folder;

  private static final class SharedFlink {
    static final LocalServers SERVERS = start();

    private static LocalServers start() {
      try {
        LocalServers servers = new LocalServers(5, false);
        Runtime.getRuntime().addShutdownHook(new Thread(servers::close));
        return servers;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public Jobs(Path folder) throws IOException {
    this.folder = folder;
    CsvBank.write(folder.resolve("bank.csv"), BANK);
  }

  /** A detector's noise, with signals of SNR 12 in template 10 that end at some seconds. */
  public static float[] strain(String detector, int seconds, double... signals) {
    float[] samples = Whitened.noise(seconds, detector.hashCode());
    Arrays.stream(signals).forEach(end -> Whitened.addSignal(samples, BANK.get(10), end, 12, 0));
    return samples;
  }

  static List<StrainSegment> sideBySide(Stream<List<StrainSegment>> detectors) {
    return Whitened.sideBySide(detectors.toList());
  }

  /** Settings are lines of YAML with dotted keys. */
  public Config config(String address, String prefix, String... settings) throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "search.bank: bank.csv",
                "kafka.bootstrap_servers: " + address,
                "kafka.topic_prefix: " + prefix));
    lines.addAll(List.of(settings));
    // A measurement takes seconds, so a test that needs one asks for it.
    if (lines.stream().noneMatch(line -> line.startsWith(MEASURE))) {
      lines.add(MEASURE + ": false");
    }
    return Config.load(Files.write(folder.resolve("job.yaml"), lines), List.of());
  }

  /** From a savepoint, unless that is null. */
  public Future<Void> start(Config config, @Nullable String savepoint) throws Exception {
    Topics.create(config.requireKafka());
    SearchJob job = new SearchJob(config, note -> {});
    return flink()
        .submit(
            env -> {
              if (savepoint != null) {
                env.configure(
                    Configuration.fromMap(Map.of("execution.state-recovery.path", savepoint)));
              }
              job.define(env, config.requireKafka());
            });
  }

  /** Stops the job that is running, and returns the savepoint that it leaves in a folder. */
  public String stopWithSavepoint(Path folder) throws ExecutionException, InterruptedException {
    MiniCluster cluster = flink().cluster();
    JobID running =
        cluster.listJobs().get().stream()
            .filter(job -> !job.getJobState().isTerminalState())
            .findFirst()
            .orElseThrow()
            .getJobId();
    return cluster
        .stopWithSavepoint(running, folder.toUri().toString(), false, SavepointFormatType.CANONICAL)
        .get();
  }

  EmbeddedFlink flink() throws ExecutionException, InterruptedException {
    return SharedFlink.SERVERS.flink();
  }

  public static void publish(KafkaSettings kafka, List<StrainSegment> strain) throws Exception {
    send(kafka, strain.stream().map(segment -> record(kafka, segment)).toList());
  }

  static ProducerRecord<String, byte[]> record(KafkaSettings kafka, StrainSegment segment) {
    return new ProducerRecord<>(
        kafka.strainTopic(), segment.detector(), StrainMessages.encode(segment));
  }

  public static void send(KafkaSettings kafka, List<ProducerRecord<String, byte[]>> records)
      throws Exception {
    try (KafkaProducer<String, byte[]> producer =
        new KafkaProducer<>(
            kafka.client(Map.of("max.request.size", 4 << 20, "linger.ms", 0)),
            new StringSerializer(),
            new ByteArraySerializer())) {
      for (ProducerRecord<String, byte[]> record : records) {
        producer.send(record).get();
      }
    }
  }

  @Override
  public void close() throws ExecutionException, InterruptedException {
    flink().cancelJobs();
  }
}
