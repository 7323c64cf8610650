package org.periastron.formats.strain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.periastron.formats.BadInputException;
import org.periastron.formats.content.FileKind;
import org.periastron.formats.frame.FrameFile;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Series;
import org.periastron.search.strain.Interval;

/** The strain that one file holds, of one detector or several. */
public final class StrainFile {
  private final Recording recording;
  private final StrainSelection selection;

  private final ChannelChoice choice;
  private final Map<String, String> channels;
  private final Map<String, List<QualityChannel>> quality = new TreeMap<>();
  private final List<StrainRun> runs = new ArrayList<>();

  /**
   * Chooses the channels of the detectors that are wanted, and checks that they can be searched.
   */
  public StrainFile(
      Recording recording,
      StrainSelection selection,
      Predicate<String> detectors,
      Interval wanted) {
    this(recording, selection, detectors, wanted, true);
    BadInputException.at(
        recording.name(),
        () -> {
          quality.forEach(
              (detector, found) -> QualityChannel.requireNamed(found, detector, selection));
          return quality;
        });
  }

  /**
   * The same for a file that need not have been {@code meant} as strain, and whose state vectors
   * may be elsewhere.
   */
  StrainFile(
      Recording recording,
      StrainSelection selection,
      Predicate<String> detectors,
      Interval wanted,
      boolean meant) {
    this.recording = recording;
    this.selection = selection;
    String name = recording.name();
    choice = new ChannelChoice(recording, selection, meant);
    channels = choice.choose(detectors);

    channels.forEach(
        (detector, channel) -> {
          List<QualityChannel> masks =
              BadInputException.at(
                  name, () -> QualityChannel.of(recording.channels(), detector, selection));
          quality.put(detector, masks);
          for (Series series : recording.channels().getOrDefault(channel, List.of())) {
            BadInputException.at(
                    name + ", " + channel, () -> StrainRun.of(detector, series, masks, wanted))
                .ifPresent(runs::add);
          }
        });
  }

  /** Reads a file of any of the formats of strain; empty if it is of none. */
  public static Optional<Recording> open(Path file, FileKind kind) {
    return switch (kind) {
      case FRAME -> Optional.of(FrameFile.read(file));
      case HDF5 -> Optional.of(Hdf5Strain.read(file));
      case TIMED_TEXT -> Optional.of(TimedText.read(file));
      case GWOSC_TEXT -> Optional.of(GwoscText.read(file));
      default -> Optional.empty();
    };
  }

  /** The channel that was chosen, by detector. Empty if the file holds no strain. */
  public Map<String, String> channels() {
    return channels;
  }

  /** What to tell the user in that case. */
  public String noStrain() {
    return choice.noStrain();
  }

  /** What must hold for a sample of a detector to be good, in words. */
  public List<String> conditions(String detector) {
    return quality.getOrDefault(detector, List.of()).stream()
        .filter(channel -> !channel.rule().isIdq())
        .map(QualityChannel::toString)
        .toList();
  }

  /** A note on the state vectors that go unused, if this is the only file. */
  public Optional<String> unusedStateVectors() {
    StateVectors states = new StateVectors(selection);
    states.add(recording, channels.keySet());
    runs.forEach(states::applyTo);
    return states.unused();
  }

  /** What is wanted of each detector. */
  public List<DetectorStrain> strain() {
    return DetectorStrain.join(runs);
  }

  List<StrainRun> runs() {
    return runs;
  }

  /** The detectors that have fast channels here, of which none is taken for strain. */
  List<String> leftOut() {
    return choice.fastDetectors().stream()
        .filter(detector -> !channels.containsKey(detector))
        .toList();
  }
}
