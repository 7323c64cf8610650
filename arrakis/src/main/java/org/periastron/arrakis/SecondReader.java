package org.periastron.arrakis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.core.io.InputStatus;
import org.periastron.flink.kafka.KafkaRecord;
import org.periastron.formats.lldd.ChannelSecond;

/** Emits every detector's seconds as they become whole. */
final class SecondReader implements SourceReader<KafkaRecord, Position> {
  private final Server server;
  private final Map<String, List<String>> channels;
  private final Map<String, Long> restored = new HashMap<>();
  private final Map<String, DetectorStream> streams = new TreeMap<>();
  private volatile CompletableFuture<Void> available = new CompletableFuture<>();

  /** {@code channels} has each detector's strain first. */
  SecondReader(Server server, Map<String, List<String>> channels) {
    this.server = server;
    this.channels = channels;
  }

  /** Flink gives a restored reader its saved split before it starts that reader. */
  @Override
  public void addSplits(List<Position> saved) {
    saved.forEach(position -> restored.putAll(position.next()));
  }

  @Override
  public void start() {
    channels.forEach(
        (detector, names) -> {
          OptionalLong next =
              restored.containsKey(detector)
                  ? OptionalLong.of(restored.get(detector))
                  : OptionalLong.empty();
          streams.put(
              detector, new DetectorStream(server, names, next, () -> available.complete(null)));
        });
    streams.values().forEach(DetectorStream::start);
  }

  @Override
  public InputStatus pollNext(ReaderOutput<KafkaRecord> out) {
    if (available.isDone()) {
      available = new CompletableFuture<>();
    }
    InputStatus status = InputStatus.NOTHING_AVAILABLE;
    for (Map.Entry<String, DetectorStream> stream : streams.entrySet()) {
      Optional<ChannelSecond> second = stream.getValue().seconds.poll();
      if (second.isPresent()) {
        out.collect(
            new KafkaRecord(0, second.get().gpsSecond(), stream.getKey(), second.get().encode()));
        status = InputStatus.MORE_AVAILABLE;
      }
    }
    return status;
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return available;
  }

  @Override
  public List<Position> snapshotState(long checkpoint) {
    Map<String, Long> next = new TreeMap<>();
    streams.forEach(
        (detector, stream) ->
            stream.seconds.next().ifPresent(second -> next.put(detector, second)));
    return List.of(new Position(next));
  }

  @Override
  public void notifyNoMoreSplits() {}

  @Override
  public void close() {
    streams.values().forEach(DetectorStream::close);
  }
}
