package org.periastron.cli.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.content.FileKind;
import org.periastron.formats.lldd.Chunk;
import org.periastron.formats.lldd.FrameFeed;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.StrainFiles;
import org.periastron.formats.text.TextFile;

/**
 * Publishes frame files as an observatory does: raw, in chunks, and each once its last second is
 * over.
 */
public final class FrameReplay {
  private final Timeline timeline;
  private final NavigableMap<Long, List<Part>> byLastSecond = new TreeMap<>();
  private final Map<String, Long> counts = new TreeMap<>();

  private record Part(Path file, String detector, long firstSecond) {}

  /** Checks that the job would take each file. */
  public FrameReplay(StrainFiles files) {
    timeline = new Timeline(files.detectors());
    files.byFile().forEach(this::add);
  }

  private void add(Path file, List<DetectorStrain> detectors) {
    if (FileKind.of(file) != FileKind.FRAME) {
      throw new BadInputException(file + ": --lldd publishes only GWF frame files");
    }
    for (DetectorStrain strain : detectors) {
      if (file.toFile().length() > Chunk.LARGEST_FILE_BYTES
          || strain.stopSecond() - strain.firstSecond() > FrameFeed.LONGEST_SECONDS) {
        throw new BadInputException(
            "%s: a live frame file may have at most %s MB and %s s; replay it without --lldd"
                .formatted(file, Chunk.LARGEST_FILE_BYTES >> 20, FrameFeed.LONGEST_SECONDS));
      }
      byLastSecond
          .computeIfAbsent(strain.stopSecond() - 1, second -> new ArrayList<>())
          .add(new Part(file, strain.detector(), strain.firstSecond()));
      counts.put(strain.detector(), 0L);
    }
  }

  public Timeline timeline() {
    return timeline;
  }

  public List<String> detectors() {
    return List.copyOf(counts.keySet());
  }

  /** Publishes everything, and an end marker for each detector, and returns a line about each. */
  public List<String> run(
      KafkaSettings kafka, UnaryOperator<String> topicOf, double speed, LongConsumer progress)
      throws InterruptedException {
    try (Publisher publisher = new Publisher(kafka)) {
      // Partition 0 is the one that the observatories' readers follow.
      BiConsumer<String, byte[]> send =
          (detector, message) ->
              publisher.publish(new ProducerRecord<>(topicOf.apply(detector), 0, null, message));
      timeline.play(
          speed,
          progress,
          second -> {
            for (Part part : byLastSecond.getOrDefault(second, List.of())) {
              long number = counts.merge(part.detector, 1L, Long::sum) - 1;
              Chunk.split(number, part.firstSecond, bytes(part.file))
                  .forEach(chunk -> send.accept(part.detector, chunk.encode()));
            }
          });
      counts.keySet().forEach(detector -> send.accept(detector, Chunk.endMarker()));
      publisher.flush();
    }
    return counts.keySet().stream()
        .map(
            name ->
                "Frame files of " + name + ": " + counts.get(name) + ", to " + topicOf.apply(name))
        .toList();
  }

  private static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }
}
