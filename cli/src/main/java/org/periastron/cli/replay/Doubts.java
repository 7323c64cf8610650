package org.periastron.cli.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.periastron.formats.message.RunSummary;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.search.trigger.FollowUp;
import org.periastron.waveform.bank.Range;

/** What suggests that a replay's strain is not what the user takes it for. */
final class Doubts {
  /** So many checksums cannot agree by chance. */
  private static final int SAME_SECONDS = 3;

  /** Real noise loses a few per cent at worst. */
  private static final double MOST_GATED = 0.25;

  private static final int MOST_TIMES = 5;

  /** Unfiltered strain hears at least this band, in hertz. */
  private static final Range USUAL_BAND = new Range(55, 350);

  private final List<Lane> lanes;
  private final List<Pair> pairs = new ArrayList<>();

  private static final class Pair {
    final Lane first;
    final Lane second;
    long sameSeconds;

    Pair(Lane first, Lane second) {
      this.first = first;
      this.second = second;
    }

    @Override
    public String toString() {
      return first.strain.detector() + " and " + second.strain.detector();
    }
  }

  Doubts(List<Lane> lanes) {
    this.lanes = lanes;
    for (int i = 0; i < lanes.size(); i++) {
      for (Lane later : lanes.subList(i + 1, lanes.size())) {
        pairs.add(new Pair(lanes.get(i), later));
      }
    }
  }

  /** Compares the second that each lane has just read. */
  void compare() {
    pairs.stream()
        .filter(pair -> pair.first.repeats(pair.second))
        .forEach(pair -> pair.sameSeconds++);
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (Lane lane : lanes) {
      String detector = lane.strain.detector();
      StrainTally tally = lane.tally;
      notes.addAll(lane.remarks.notes(detector));
      narrowBand(tally.summary(detector)).ifPresent(notes::add);
      if (tally.gatedSeconds() > MOST_GATED * (tally.gatedSeconds() + tally.usableSeconds())) {
        notes.add(
            "Much of "
                + detector
                + " was gated. If it is a waveform alone, it has no noise to measure; 'periastron simulate' adds some");
      } else if (Prewhitened.isLikely(
          new AmplitudeSpectrum(FollowUp.SPECTRUM_SPACING, tally.summary(detector).spectrum()))) {
        notes.add(
            "The strain of "
                + detector
                + " looks whitened, and was taken as raw, which loses SNR. Give --whitened, and --asd with the curve that it was whitened by");
      }
    }
    for (Pair pair : pairs) {
      if (pair.sameSeconds >= SAME_SECONDS) {
        notes.add(
            pair
                + " have the same samples, so their noise coincides and no candidate's rate is true. Is one file a copy, or was a seed repeated?");
      } else {
        gatedAtOnce(pair).ifPresent(notes::add);
      }
    }
    return notes;
  }

  /** The band is where the ASD is within a factor of 10 of its best. */
  private static Optional<String> narrowBand(RunSummary.Detector detector) {
    float[] asd = detector.spectrum();
    int[] known = IntStream.range(0, asd.length).filter(bin -> asd[bin] > 0).toArray();
    double best = Arrays.stream(known).mapToDouble(bin -> asd[bin]).min().orElse(0);
    DoubleSummaryStatistics band =
        Arrays.stream(known)
            .filter(bin -> asd[bin] < 10 * best)
            .mapToDouble(bin -> bin * FollowUp.SPECTRUM_SPACING)
            .summaryStatistics();
    return Optional.of(
            String.format(
                Locale.ROOT,
                "The strain of %s hears only from %.0f to %.0f Hz, so signals lose SNR. Was it band-passed?",
                detector.name(),
                band.getMin(),
                band.getMax()))
        .filter(
            note ->
                band.getCount() > 0
                    && (band.getMin() > USUAL_BAND.low() || band.getMax() < USUAL_BAND.high()));
  }

  private static Optional<String> gatedAtOnce(Pair pair) {
    NavigableMap<GpsTime, GpsTime> gates = new TreeMap<>();
    pair.first.tally.gates().forEach(gate -> gates.put(gate.from(), gate.to()));
    List<String> times = new ArrayList<>();
    for (Interval gate : pair.second.tally.gates()) {
      Map.Entry<GpsTime, GpsTime> other = gates.lowerEntry(gate.to());
      if (other != null
          && other.getValue().compareTo(gate.from()) > 0
          && !pair.second.tally.isSettling(gate.from())) {
        times.add(
            String.format(Locale.ROOT, "%.1f to %.1f", gate.from().decimal(), gate.to().decimal()));
      }
    }
    return times.isEmpty()
        ? Optional.empty()
        : Optional.of(
            pair
                + " were gated at once, at GPS "
                + times.stream().limit(MOST_TIMES).collect(Collectors.joining(", "))
                + (times.size() > MOST_TIMES ? " and later" : "")
                + ". A very loud signal does that; raise conditioning.gate_threshold and search.gate_threshold to search it");
  }
}
