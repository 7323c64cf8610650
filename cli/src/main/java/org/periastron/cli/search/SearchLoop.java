package org.periastron.cli.search;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.transformations.SourceTransformation;
import org.periastron.cli.local.LocalServers;
import org.periastron.cli.replay.Publisher;
import org.periastron.cli.replay.Replay;
import org.periastron.cli.replay.Timeline;
import org.periastron.cli.results.ResultReader;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.cli.terminal.Terminal;
import org.periastron.flink.job.SearchJob;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.ResumePoint;

/**
 * Sends a replay through the job, and reads the results as they come. Now and then it lets the job
 * run dry, and saves the replay, the job and the results at one and the same second.
 */
final class SearchLoop {
  /** Between two savings, the search runs for this many times as long as the last one took. */
  private static final int WORK_PER_SAVING = 30;

  /** Nobody waits for any one result, and the threads wake less often. */
  private static final int BUFFER_MILLISECONDS = 100;

  private final Config config;
  private final Replay replay;
  private final LocalServers servers;
  private final KafkaSettings kafka;
  private final ResultReader results;
  private final ResumeFolder folder;
  private final Backlog backlog;

  /** When the next saving is due, by {@link System#nanoTime}. */
  private long due;

  /** The last second that was sent; empty if none has been since the last saving. */
  private OptionalLong unsaved = OptionalLong.empty();

  SearchLoop(
      Config config,
      Replay replay,
      LocalServers servers,
      KafkaSettings kafka,
      ResultReader results,
      ResumeFolder folder) {
    this.config = config;
    this.replay = replay;
    this.servers = servers;
    this.kafka = kafka;
    this.results = results;
    this.folder = folder;
    backlog = new Backlog(replay.detectors().size(), config.search());
  }

  /** Returns once the results are complete. The replay and the files must be at {@code from}. */
  void run(SearchJob job, Optional<ResumePoint.Position> from, Terminal.Bar bar) throws Exception {
    Timeline timeline = replay.timeline();
    from.ifPresent(saved -> saved.progress().forEach(results::takeProgress));
    OptionalLong next =
        from.map(saved -> timeline.after(saved.second())).orElse(OptionalLong.of(timeline.first()));
    try (Publisher publisher = new Publisher(kafka)) {
      Future<Void> running = servers.flink().submit(env -> define(job, from, env));
      due = System.nanoTime() + config.checkpointInterval().toNanos();
      while (!results.isComplete()) {
        boolean saving = next.isPresent() && isTimeToSave();
        if (saving && backlog.isEmpty()) {
          save();
          continue;
        }
        while (!saving && next.isPresent() && backlog.hasRoom()) {
          CleanStop.check();
          replay.send(next.getAsLong(), kafka, publisher).forEach(backlog::add);
          unsaved = next;
          next = timeline.after(next.getAsLong());
        }
        publisher.check();
        results.poll();
        backlog.update(results.progress());
        bar.stepTo(timeline.secondsBefore(results.searchedUntil()));
        if (running.isDone()) {
          running.get();
        }
      }
      // A measurement leaves the job before its best fit does, but by another topic.
      if (results.files().lacksAMeasurement()) {
        drain();
      }
    } finally {
      // An interrupt has done its work by now, and would only cut the clean-up short.
      Thread.interrupted();
    }
  }

  private void define(
      SearchJob job, Optional<ResumePoint.Position> from, StreamExecutionEnvironment env) {
    if (from.isPresent()) {
      String savepoint = folder.path.resolve(from.get().savepoint()).toUri().toString();
      env.configure(
          new Configuration()
              .set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint)
              .set(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE, true));
    }
    job.define(env, kafka);
    env.getCheckpointConfig().disableCheckpointing();
    env.setBufferTimeout(BUFFER_MILLISECONDS);
    // Each run has new topics. Under a new id, the source is not given its place in the old ones.
    env.getTransformations().stream()
        .flatMap(step -> step.getTransitivePredecessors().stream())
        .filter(SourceTransformation.class::isInstance)
        .forEach(source -> source.setUid(kafka.strainTopic()));
  }

  /** Whether a saving is due, and the job would run dry if nothing more were sent. */
  private boolean isTimeToSave() {
    return unsaved.isPresent()
        && System.nanoTime() - due > 0
        && replay.hasSentAll()
        && backlog.wouldEmpty(results.progress());
  }

  /**
   * Reads all that the job has emitted. A savepoint passes the sinks only once they have written
   * what came before it.
   */
  private Path drain() throws Exception {
    Path savepoint = servers.flink().savepoint(folder.path);
    results.catchUp();
    return savepoint;
  }

  private void save() throws Exception {
    long began = System.nanoTime();
    long second = unsaved.orElseThrow();
    Path savepoint = drain();
    folder.save(
        new ResumePoint.Position(
            second,
            String.valueOf(savepoint.getFileName()),
            results.files().save(),
            results.progress().values().stream().map(ResultMessages::encode).toList(),
            replay.state()));
    if (config.kafka().isEmpty()) {
      servers.broker().discard(kafka.topics());
    }
    System.getLogger(SearchLoop.class.getName())
        .log(System.Logger.Level.INFO, "Saved at GPS " + second);
    unsaved = OptionalLong.empty();
    long now = System.nanoTime();
    due = now + Math.max(config.checkpointInterval().toNanos(), WORK_PER_SAVING * (now - began));
  }
}
