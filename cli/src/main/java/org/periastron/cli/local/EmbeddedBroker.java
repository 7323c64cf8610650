package org.periastron.cli.local;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.jspecify.annotations.Nullable;

/** A real Kafka broker of one node, on free loopback ports. */
@SuppressWarnings("NullAway.Init")
public final class EmbeddedBroker implements AutoCloseable {
  private static final String CONTROLLER = "CONTROLLER";
  private static final int MOST_TRIES = 5;

  /** To Kafka, this offset is that of the next record. */
  private static final long END = -1;

  private KafkaConfig config;
  private KafkaRaftServer server;
  private String address;
  private @Nullable Admin admin;

  /** Starts the broker, with its data in an empty folder. */
  public EmbeddedBroker(Path folder) throws Exception {
    this(folder, Map.of());
  }

  /** The same with more settings. */
  public EmbeddedBroker(Path folder, Map<String, String> more) throws Exception {
    this(folder, more, EmbeddedBroker::freePorts);
  }

  /** Another program may take a free port before the broker does, so it tries several pairs. */
  EmbeddedBroker(Path folder, Map<String, String> more, Callable<List<Integer>> ports)
      throws Exception {
    new Formatter()
        .setPrintStream(
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
        .setNodeId(1)
        .setClusterId(Uuid.randomUuid().toString())
        .setControllerListenerName(CONTROLLER)
        .setMetadataLogDirectory(folder.toString())
        .addDirectory(folder.toString())
        .run();
    for (int tries = 1; ; tries++) {
      List<Integer> pair = ports.call();
      address = "127.0.0.1:" + pair.get(0);
      config = config(folder, address, "127.0.0.1:" + pair.get(1), more);
      try {
        open();
        return;
      } catch (Exception failure) {
        if (tries == MOST_TRIES || ExceptionUtils.indexOfType(failure, BindException.class) < 0) {
          throw failure;
        }
        close();
      }
    }
  }

  static List<Integer> freePorts() throws IOException {
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try (ServerSocket first = new ServerSocket(0, 1, loopback);
        ServerSocket second = new ServerSocket(0, 1, loopback)) {
      return List.of(first.getLocalPort(), second.getLocalPort());
    }
  }

  private static KafkaConfig config(
      Path folder, String address, String controller, Map<String, String> more) {
    Properties settings = new Properties();
    settings.setProperty("process.roles", "broker,controller");
    settings.setProperty("node.id", "1");
    settings.setProperty(
        "listeners", "PLAINTEXT://" + address + "," + CONTROLLER + "://" + controller);
    settings.setProperty("controller.listener.names", CONTROLLER);
    settings.setProperty("controller.quorum.voters", "1@" + controller);
    settings.setProperty("log.dirs", folder.toString());
    settings.setProperty("offsets.topic.replication.factor", "1");
    settings.setProperty("offsets.topic.num.partitions", "1");
    settings.setProperty("transaction.state.log.replication.factor", "1");
    settings.setProperty("transaction.state.log.min.isr", "1");
    settings.setProperty("transaction.state.log.num.partitions", "1");
    // The cleaner's buffer is 128 MB by default, and a lone broker has nobody to hand over to.
    settings.setProperty("log.cleaner.dedupe.buffer.size", Integer.toString(2 << 20));
    settings.setProperty("controlled.shutdown.enable", "false");

    // Records that are discarded leave the disk a whole segment at a time.
    settings.setProperty("log.segment.bytes", Integer.toString(8 << 20));
    settings.setProperty("log.retention.check.interval.ms", "1000");
    settings.setProperty("log.initial.task.delay.ms", "1000");
    settings.setProperty("log.segment.delete.delay.ms", "1000");
    settings.putAll(more);

    return KafkaConfig.fromProps(settings, false);
  }

  /** Starts the server. After {@link #close}, it has the same ports and the same data. */
  public void open() {
    server = new KafkaRaftServer(config, Time.SYSTEM);
    server.startup();
  }

  public String bootstrapServers() {
    return address;
  }

  /** Gives up all that some topics of one partition hold now. */
  public void discard(List<String> topics) throws ExecutionException, InterruptedException {
    if (admin == null) {
      admin = Admin.create(Map.of("bootstrap.servers", address));
    }
    admin
        .deleteRecords(
            topics.stream()
                .collect(
                    Collectors.toMap(
                        topic -> new TopicPartition(topic, 0),
                        topic -> RecordsToDelete.beforeOffset(END))))
        .all()
        .get();
  }

  @Override
  public void close() {
    if (admin != null) {
      admin.close(Duration.ZERO);
      admin = null;
    }
    server.shutdown();
    server.awaitShutdown();
  }
}
