package org.periastron.formats.strain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.periastron.formats.BadInputException;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Series;
import org.periastron.formats.text.Words;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;

/** Picks each detector's strain among the channels of a file. */
final class ChannelChoice {
  private static final Pattern LIKE_STRAIN =
      Pattern.compile("(?i)strain|hoft|hrec|:h_\\d+Hz|:DER_DATA_HD?(_CLEAN)?$|^[EGHIKLV][123]$");
  private static final Pattern LIKE_QUALITY =
      Pattern.compile("(?i)mask|state|vector|flag|veto|quality|[:-](i?dq|odc)");
  private static final Pattern DETECTOR_IN_NAME =
      Pattern.compile("(?<![A-Za-z0-9])([GHIKLV][12]|E[123])(?![A-Za-z0-9])");
  private static final int MOST_LISTED = 30;

  private final Recording recording;
  private final StrainSelection selection;
  private final boolean meant;
  private final Map<String, List<Series>> channels;

  /**
   * A file that was {@code meant} as strain must have any channel that is named, and its only
   * channel is taken whatever its name. One that merely lies in a folder may be of anything.
   */
  ChannelChoice(Recording recording, StrainSelection selection, boolean meant) {
    this.meant = meant;
    this.recording = recording;
    this.selection = selection;
    channels = recording.channels();
  }

  static boolean isLikeStrain(Series series) {
    return LIKE_STRAIN.matcher(series.channel()).find() || series.unit().equalsIgnoreCase("strain");
  }

  static Optional<String> detectorIn(String channel) {
    int colon = channel.indexOf(':');
    return Optional.of(channel.substring(0, Math.max(0, colon)))
        .filter(name -> StrainSegment.isDetector(name) && colon + 1 < channel.length());
  }

  /**
   * The strain channel of each detector that is wanted; empty if the file holds no strain.
   *
   * @throws BadInputException if it is not clear which is meant
   */
  Map<String, String> choose(Predicate<String> wanted) {
    Map<String, List<String>> byDetector = new TreeMap<>();
    for (String channel : channels.keySet()) {
      Optional<String> detector = detectorOf(channel);
      if (detector.isPresent()) {
        byDetector.computeIfAbsent(detector.get(), name -> new ArrayList<>()).add(channel);
      } else if (isObvious(channel)
          && channels.keySet().stream().allMatch(other -> detectorOf(other).isEmpty())) {
        throw new BadInputException(
            "%s: nothing says which detector %s is from; put that in the file's name, or give --channel DETECTOR:%s"
                .formatted(recording.name(), Words.quoted(channel), channel));
      }
    }
    Map<String, String> chosen = new TreeMap<>();
    byDetector.forEach(
        (detector, names) -> {
          if (wanted.test(detector)) {
            among(detector, names).ifPresent(channel -> chosen.put(detector, channel));
          }
        });
    return chosen;
  }

  /** The detectors with a channel that could be strain, whatever its name. */
  List<String> fastDetectors() {
    return channels.keySet().stream()
        .filter(
            channel ->
                first(channel).rate() >= RawSecond.LOWEST_RATE
                    && !LIKE_QUALITY.matcher(channel).find())
        .flatMap(channel -> detectorIn(channel).stream())
        .distinct()
        .toList();
  }

  /** What to tell the user when nothing was chosen. */
  String noStrain() {
    return recording.name()
        + ": it holds no strain"
        + (channels.isEmpty()
            ? ", nor any time series in a layout that can be read"
            : "; its channels are " + list(channels.keySet()));
  }

  private Optional<String> among(String detector, List<String> names) {
    List<String> obvious = names.stream().filter(this::isObvious).toList();
    Optional<String> named =
        selection.channelOf(detector).filter(name -> recording.namesChannels());
    if (named.isPresent()) {
      Optional<String> found =
          names.stream()
              .filter(name -> named.get().equals(name) || named.get().equals(detector + ":" + name))
              .findFirst();
      if (meant && found.isEmpty() && !obvious.isEmpty()) {
        throw new BadInputException(
            "%s: it has no channel %s; its channels are %s"
                .formatted(recording.name(), named.get(), list(names)));
      }
      return found;
    }
    // Beside strain at the search's own rate, a slower channel is a copy or a monitor.
    List<String> fast =
        obvious.stream().filter(name -> first(name).rate() >= StrainSegment.SAMPLE_RATE).toList();
    if (fast.size() == 1) {
      return Optional.of(fast.get(0));
    }
    if (obvious.size() > 1) {
      throw new BadInputException(
          "%s: choose the strain of %s with --channel, from %s"
              .formatted(recording.name(), detector, list(obvious)));
    }
    return obvious.stream().findFirst();
  }

  private Series first(String channel) {
    return Objects.requireNonNull(channels.get(channel)).get(0);
  }

  private boolean isObvious(String channel) {
    Series first = first(channel);

    // A slow channel with such a name is a calibration factor, unless there is nothing else.
    boolean fast = first.rate() >= RawSecond.LOWEST_RATE || !recording.namesChannels();
    return !LIKE_QUALITY.matcher(channel).find()
        && (isLikeStrain(first) ? fast || channels.size() == 1 : meant && isAlone(channel));
  }

  /** The file's only channel, or the only one under a path that names its detector. */
  private boolean isAlone(String channel) {
    Optional<String> detector = mentionedIn(channel).filter(name -> detectorIn(channel).isEmpty());
    return channels.size() == 1
        || (detector.isPresent()
            && channels.keySet().stream()
                    .filter(other -> mentionedIn(other).equals(detector))
                    .count()
                == 1);
  }

  private static Optional<String> mentionedIn(String name) {
    return only(DETECTOR_IN_NAME.matcher(name).results().map(MatchResult::group));
  }

  /**
   * From the channel's name or path, else the file's, else from the one --channel that names it.
   */
  private Optional<String> detectorOf(String channel) {
    return detectorIn(channel)
        .or(() -> mentionedIn(channel))
        .or(() -> mentionedIn(FilenameUtils.getName(recording.name())))
        .or(
            () ->
                only(
                    selection.channels().stream()
                        .filter(named -> named.endsWith(":" + channel))
                        .map(StrainSelection::detectorOf)));
  }

  private static Optional<String> only(Stream<String> names) {
    List<String> all = names.distinct().toList();
    return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
  }

  private static String list(Collection<String> names) {
    return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and more, which 'periastron inspect' lists" : "");
  }
}
