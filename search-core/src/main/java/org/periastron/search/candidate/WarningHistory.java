package org.periastron.search.candidate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.template.TemplateTrack;

/**
 * The early warnings of events that may still be under way. A later warning or a candidate belongs
 * to the same event as a warning if it merges at about the same time, and its track passes through
 * the same time and frequency. The rule is ours.
 */
public final class WarningHistory {
  /** The largest differences for one event, in seconds: in merger time, and along the track. */
  private static final double MERGERS_APART = 5;

  private static final double TRACKS_APART = 0.25;

  /**
   * A warning's track is best measured this share of the cut template's duration before the cut.
   */
  private static final double SUREST = 0.25;

  /** The most seconds by which a complete candidate lags the watermark, beyond its window. */
  private static final double SPARE = 3;

  private final SearchSettings whole;
  private final List<Track> recent = new ArrayList<>();
  private long messages;
  private long second;

  /**
   * One revision of a warning.
   *
   * @param first the id of the first warning of its event
   * @param passes when its dominant harmonic is at {@code hertz}
   */
  public record Track(String first, Cut cut, GpsTime merger, double hertz, GpsTime passes) {}

  /** All that a history remembers. */
  public record State(List<Track> recent, long messages) {}

  WarningHistory(SearchSettings whole) {
    this.whole = whole;
  }

  State state() {
    return new State(List.copyOf(recent), messages);
  }

  void restore(State state) {
    recent.addAll(state.recent);
    messages = state.messages;
  }

  long messages() {
    return messages;
  }

  /** Takes a warning as it is emitted, timed at its merger. */
  void add(Candidate warning) {
    messages++;
    if (!isOver(warning.time())) {
      TemplateTrack track = TemplateTrack.of(warning.template(), 2, whole).orElseThrow();
      double cut = warning.secondsBeforeMerger();
      double hertz = track.frequencyAt(-cut - SUREST * (track.duration() - cut));
      recent.add(
          new Track(
              Objects.requireNonNullElse(warning.firstWarning(), warning.id()),
              Cut.ofSeconds(cut),
              warning.time(),
              hertz,
              warning.time().plus(track.time(hertz))));
    }
  }

  /** The id of the first warning of a coincidence's event, from an earlier cut; null if none. */
  @Nullable String firstOf(Coincidence found, Cut cut) {
    GpsTime merger = found.time().plus(cut.seconds());
    List<Track> near =
        recent.stream()
            .filter(
                warning ->
                    warning.cut.nanoseconds() > cut.nanoseconds()
                        && Math.abs(warning.merger.secondsSince(merger)) < MERGERS_APART)
            .toList();
    if (near.isEmpty()) {
      return null;
    }
    TemplateTrack own =
        TemplateTrack.of(found.triggers().get(0).template(), 2, whole).orElseThrow();
    return near.stream()
        .filter(
            warning ->
                Math.abs(merger.plus(own.time(warning.hertz)).secondsSince(warning.passes))
                    < TRACKS_APART)
        .map(Track::first)
        .findFirst()
        .orElse(null);
  }

  /** Drops the warnings that no later candidate can match, given the data up to a GPS second. */
  void moveTo(long reached) {
    second = reached;
    recent.removeIf(warning -> isOver(warning.merger));
  }

  private boolean isOver(GpsTime merger) {
    return (double) (second - merger.seconds()) > MERGERS_APART + whole.candidateWindow() + SPARE;
  }
}
