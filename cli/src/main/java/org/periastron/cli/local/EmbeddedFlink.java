package org.periastron.cli.local;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.xerial.snappy.Snappy;
import org.xerial.snappy.SnappyError;

/** A real Flink cluster of one JobManager and one TaskManager, bound to the loopback address. */
public final class EmbeddedFlink implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int CANCEL_SECONDS = 5;

  private final Configuration configuration;
  private final MiniCluster cluster;
  private final List<JobID> jobs = new ArrayList<>();

  /** Starts the cluster, with its files in a folder. */
  public EmbeddedFlink(Path folder, int slots) throws Exception {
    Map<String, String> settings = new HashMap<>();
    Stream.of(
            "rest.bind-address",
            "rest.address",
            "jobmanager.bind-host",
            "jobmanager.rpc.address",
            "taskmanager.bind-host",
            "taskmanager.host")
        .forEach(key -> settings.put(key, LOOPBACK));
    settings.put("rest.bind-port", "0");
    settings.put("parallelism.default", Integer.toString(slots));
    settings.put("taskmanager.memory.network.min", (64 + slots / 4) + " mb");
    settings.put("taskmanager.memory.network.max", (64 + slots / 4) + " mb");
    settings.put("io.tmp.dirs", folder.toString());
    settings.put("web.tmpdir", folder.toString());
    settings.put("execution.checkpointing.dir", folder.resolve("checkpoints").toUri().toString());
    // Within one process there is no machine to lose: a failure would only repeat, and a busy
    // subtask, computing a large bank, is not a dead one.
    settings.put("restart-strategy.type", "none");
    settings.put("heartbeat.timeout", "1 h");
    settings.put("pekko.ask.timeout", "1 h");
    settings.put("execution.checkpointing.timeout", "1 h");
    settings.put(
        "execution.checkpointing.tolerable-failed-checkpoints",
        Integer.toString(Integer.MAX_VALUE));
    // Flink reads uncompressed operator state with a system call for each byte.
    settings.put(
        "execution.checkpointing.snapshot-compression", Boolean.toString(canCompress(folder)));
    configuration = Configuration.fromMap(settings);
    cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setNumTaskManagers(1)
                .setNumSlotsPerTaskManager(slots)
                .setCommonBindAddress(LOOPBACK)
                .build());
    cluster.start();
  }

  /** Submits a job that is meant to run until the cluster closes; the future fails if it stops. */
  public CompletableFuture<Void> submit(Consumer<StreamExecutionEnvironment> definition)
      throws ExecutionException, InterruptedException, IOException {
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(configuration);
    definition.accept(env);
    JobGraph job = env.getStreamGraph().getJobGraph();

    cluster.submitJob(job).get();
    // Flink makes a folder for the job's cached files in the system's temporary one, and leaves it.
    try (DirectoryStream<Path> left =
        Files.newDirectoryStream(
            FileUtils.getTempDirectory().toPath(),
            "flink-distributed-cache-" + job.getJobID() + "*")) {
      left.forEach(folder -> FileUtils.deleteQuietly(folder.toFile()));
    }
    jobs.add(job.getJobID());
    return cluster.requestJobResult(job.getJobID()).thenAccept(EmbeddedFlink::stopped);
  }

  /** Makes a savepoint of the last job in a folder, and leaves the job running. */
  public Path savepoint(Path folder) throws ExecutionException, InterruptedException {
    JobID job = jobs.get(jobs.size() - 1);
    String target = folder.toUri().toString();
    String made = cluster.triggerSavepoint(job, target, false, SavepointFormatType.CANONICAL).get();
    return folder.resolve(made.substring(made.lastIndexOf('/') + 1));
  }

  public MiniCluster cluster() {
    return cluster;
  }

  /** Cancels the jobs that have been submitted, and leaves the cluster running. */
  public void cancelJobs() {
    // A job that has failed already cannot be cancelled, and need not be.
    for (JobID job : jobs) {
      cluster
          .cancelJob(job)
          .thenCompose(accepted -> cluster.requestJobResult(job))
          .orTimeout(CANCEL_SECONDS, TimeUnit.SECONDS)
          .handle((result, failure) -> true)
          .join();
    }
    jobs.clear();
  }

  @Override
  public void close() {
    cancelJobs();
    cluster.closeAsync().join();
  }

  /** Snappy unpacks a native library, which not every machine or temporary folder can run. */
  private static boolean canCompress(Path folder) {
    System.getProperties().putIfAbsent("org.xerial.snappy.tempdir", folder.toString());
    try {
      return Snappy.maxCompressedLength(1) > 0;
    } catch (LinkageError | SnappyError unusable) {
      return false;
    }
  }

  private static void stopped(JobResult result) {
    throw new IllegalStateException(
        "the Flink job stopped",
        result
            .getSerializedThrowable()
            .map(cause -> cause.deserializeError(EmbeddedFlink.class.getClassLoader()))
            .orElse(null));
  }
}
