package org.periastron.cli.replay;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.ResumePoint;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.noise.NoiseCurve;

/** Whitens strain files into Kafka, with the detectors side by side as they would be live. */
public final class Replay implements AutoCloseable {
  public static final String NEEDED =
      "whitening needs over 4 s in a row that are finite, not flat, and of good quality";

  private final List<Lane> lanes;
  private final Timeline timeline;
  private final Doubts doubts;
  private final InStep inStep = new InStep();

  /**
   * {@code whitenedBy} has, by detector, the curve that its files were divided by, if they were.
   */
  public Replay(List<DetectorStrain> detectors, Config config, Map<String, NoiseCurve> whitenedBy) {
    lanes =
        detectors.stream()
            .map(strain -> new Lane(strain, config, whitenedBy.get(strain.detector())))
            .toList();
    doubts = new Doubts(lanes);

    timeline = new Timeline(detectors);
  }

  public Timeline timeline() {
    return timeline;
  }

  public List<String> detectors() {
    return lanes.stream().map(lane -> lane.strain.detector()).toList();
  }

  /**
   * Publishes everything, and an end marker for each detector.
   *
   * @param speed seconds of strain for each second of the clock; may be infinite
   * @param progress is told how many seconds of the timeline have been read
   */
  public void run(KafkaSettings kafka, double speed, LongConsumer progress)
      throws InterruptedException {
    try (Publisher publisher = new Publisher(kafka)) {
      timeline.play(
          speed,
          progress,
          second -> {
            whiten(second);
            lanes.forEach(lane -> publish(lane.take(), kafka, publisher));
          });
      publisher.flush();
    } finally {
      close();
    }
  }

  /**
   * Reads the timeline's next second, and returns the segments that it could then publish with the
   * detectors in step.
   */
  public List<StrainSegment> send(long second, KafkaSettings kafka, Publisher publisher) {
    whiten(second);
    List<Lane.Whitened> due = inStep.take(lanes);
    publish(due, kafka, publisher);
    return due.stream().map(Lane.Whitened::segment).toList();
  }

  /** Whether all that is whitened has been sent. Only then is the state whole. */
  public boolean hasSentAll() {
    return inStep.isEmpty();
  }

  /** By detector. */
  public Map<String, ResumePoint.Reading> state() throws IOException {
    Map<String, ResumePoint.Reading> state = new TreeMap<>();
    for (Lane lane : lanes) {
      state.put(lane.strain.detector(), lane.state());
    }
    return state;
  }

  /**
   * Makes a new replay carry on from another.
   *
   * @throws BadInputException if the strain there has changed
   */
  public void restore(ResumePoint.Position saved) throws IOException {
    for (Lane lane : lanes) {
      lane.restore(
          Objects.requireNonNull(saved.detectors().get(lane.strain.detector())), saved.second());
    }
  }

  /** Whether anything could be searched, once the replay has run. */
  public boolean hadUsableStrain() {
    return lanes.stream().anyMatch(lane -> lane.tally.usableSeconds() > 0);
  }

  /** A line for each detector, once the replay has run. */
  public List<String> summary() {
    return lanes.stream().map(Lane::summary).toList();
  }

  /** A line for each detector in which templates of some length reach back into a gap. */
  public List<String> partlySearched(int templateSeconds) {
    return lanes.stream()
        .filter(lane -> lane.tally.secondsAfterGaps(templateSeconds) > 0)
        .map(
            lane ->
                String.format(
                    Locale.ROOT,
                    "%s: %.1f s of that is only partly searched, since templates of up to %d s reach back before the strain",
                    lane.strain.detector(),
                    lane.tally.secondsAfterGaps(templateSeconds),
                    templateSeconds))
        .toList();
  }

  /** What the user should know of the strain, once the replay has run. */
  public List<String> notes() {
    return doubts.notes();
  }

  /** Each detector's data, gates and noise, once the replay has run. */
  public List<RunSummary.Detector> observed() {
    return lanes.stream().map(lane -> lane.tally.summary(lane.strain.detector())).toList();
  }

  @Override
  public void close() {
    lanes.forEach(lane -> lane.strain.close());
  }

  /** Detectors may share a file, so only their conditioning runs side by side. */
  private void whiten(long second) {
    lanes.stream().map(lane -> lane.read(second)).toList().parallelStream().forEach(Runnable::run);
    doubts.compare();
  }

  private static void publish(
      List<Lane.Whitened> whitened, KafkaSettings kafka, Publisher publisher) {
    for (Lane.Whitened one : whitened) {
      publisher.publish(
          new ProducerRecord<>(kafka.strainTopic(), one.segment().detector(), one.message()));
    }
  }
}
