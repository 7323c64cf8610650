package org.periastron.cli.replay;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.periastron.formats.message.ResumePoint;
import org.periastron.formats.message.RunSummary;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.Segments;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.FollowUp;

/** What became of one detector's strain when it was whitened. */
final class StrainTally {
  private final Deque<Interval> data = new ArrayDeque<>();
  private final Deque<Interval> gates = new ArrayDeque<>();
  private final double[] logSpectrum = new double[StrainSegment.SAMPLE_RATE + 1];
  private final Segments counted;
  private long spectra;

  /** Only the time that is {@code counted} is summed up. */
  StrainTally(Segments counted) {
    this.counted = counted;
  }

  void add(StrainSegment segment) {
    BitSet valid = Span.bits(segment.invalid());
    valid.flip(0, segment.samples().length);
    append(data, segment, Span.of(valid));
    append(gates, segment, segment.gated());
    segment
        .spectrum()
        .ifPresent(
            spectrum -> {
              spectra++;
              Arrays.setAll(
                  logSpectrum,
                  bin ->
                      logSpectrum[bin]
                          + Math.log(spectrum.amplitude(bin * FollowUp.SPECTRUM_SPACING)));
            });
  }

  ResumePoint.Tally state() {
    return new ResumePoint.Tally(edges(data), edges(gates), logSpectrum.clone(), spectra);
  }

  void restore(ResumePoint.Tally saved) {
    restore(saved.data(), data);
    restore(saved.gates(), gates);
    System.arraycopy(saved.logSpectrum(), 0, logSpectrum, 0, logSpectrum.length);
    spectra = saved.spectra();
  }

  Collection<Interval> gates() {
    return gates;
  }

  /**
   * Whether a time is just after data starts, when the high-pass filter rings in every detector.
   */
  boolean isSettling(GpsTime time) {
    return data.stream().anyMatch(stretch -> Math.abs(time.secondsSince(stretch.from())) < 1);
  }

  double usableSeconds() {
    return Math.max(0, counted(data).seconds() - counted(gates).seconds());
  }

  /** The data that comes within so many seconds of a gap. */
  double secondsAfterGaps(int seconds) {
    return counted(data)
        .and(
            Segments.of(
                data.stream()
                    .map(stretch -> new Interval(stretch.from(), stretch.from().plus(seconds)))))
        .seconds();
  }

  double gatedSeconds() {
    return counted(gates).seconds();
  }

  /** The spectrum is the geometric mean of those that the strain was whitened with. */
  RunSummary.Detector summary(String detector) {
    float[] spectrum = new float[logSpectrum.length];
    for (int bin = 0; bin < spectrum.length; bin++) {
      float value = (float) Math.exp(logSpectrum[bin] / (double) spectra);
      spectrum[bin] = Float.isFinite(value) ? value : 0;
    }
    return new RunSummary.Detector(
        detector, counted(data).stream().toList(), counted(gates).stream().toList(), spectrum);
  }

  private static void append(Deque<Interval> intervals, StrainSegment segment, List<Span> spans) {
    for (Span span : spans) {
      GpsTime from = GpsTime.ofSample(segment.start() + span.from());
      boolean continues = !intervals.isEmpty() && intervals.getLast().to().equals(from);
      intervals.addLast(
          new Interval(
              continues ? intervals.removeLast().from() : from,
              GpsTime.ofSample(segment.start() + span.to())));
    }
  }

  private static long[] edges(Deque<Interval> intervals) {
    return intervals.stream()
        .flatMap(interval -> Stream.of(interval.from(), interval.to()))
        .mapToLong(GpsTime::totalNanoseconds)
        .toArray();
  }

  private static void restore(long[] edges, Deque<Interval> intervals) {
    for (int i = 0; i < edges.length; i += 2) {
      intervals.add(new Interval(new GpsTime(edges[i]), new GpsTime(edges[i + 1])));
    }
  }

  private Segments counted(Deque<Interval> intervals) {
    return Segments.of(intervals.stream()).and(counted);
  }
}
