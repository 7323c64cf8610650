package org.periastron.formats.strain;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.periastron.formats.series.Series;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.Segments;

/**
 * An unbroken run of one detector's strain, in one file. Positions are sample counts from GPS zero,
 * at its own rate.
 *
 * @param origin the position of the series' first sample
 * @param start where the part that is wanted begins
 */
record StrainRun(
    String detector,
    Series series,
    List<QualityChannel> quality,
    int sampleRate,
    long origin,
    long start,
    long stop) {
  /** Empty if none of it is in the interval. */
  static Optional<StrainRun> of(
      String detector, Series series, List<QualityChannel> quality, Interval wanted) {
    int rate = RawSecond.requireSampleRate(series.rate());
    long origin = position(series.start(), rate);
    long start = Math.max(origin, position(wanted.from(), rate));
    long stop = Math.min(origin + series.length(), position(wanted.to(), rate));
    return start < stop
        ? Optional.of(new StrainRun(detector, series, quality, rate, origin, start, stop))
        : Optional.empty();
  }

  /** Its parts that lie in some segments. */
  Stream<StrainRun> within(Segments wanted) {
    return wanted
        .within(Interval.ofSeconds(firstSecond(), stopSecond()))
        .map(
            part ->
                new StrainRun(
                    detector,
                    series,
                    quality,
                    sampleRate,
                    origin,
                    Math.max(start, position(part.from(), sampleRate)),
                    Math.min(stop, position(part.to(), sampleRate))))
        .filter(part -> part.start < part.stop);
  }

  /** The same, judged too by those of some other files' channels that it lacks. */
  StrainRun with(List<QualityChannel> others) {
    Stream<QualityChannel> added =
        others.stream()
            .filter(other -> other.overlaps(series))
            .filter(other -> quality.stream().noneMatch(own -> own.name().equals(other.name())));
    return new StrainRun(
        detector,
        series,
        Stream.concat(quality.stream(), added).toList(),
        sampleRate,
        origin,
        start,
        stop);
  }

  /** How far its samples were moved, in seconds, to put one of them on each GPS second. */
  double shift() {
    return (double) (origin - series.start().seconds() * sampleRate) / sampleRate
        - series.start().nanoseconds() * 1e-9;
  }

  /** Samples from one position up to another; NaN where missing or flagged as bad. */
  double[] read(long from, long to) {
    double[] samples = series.samples().read(from - origin, (int) (to - from));
    quality.stream()
        .filter(channel -> !channel.rule().isIdq())
        .forEach(
            channel ->
                channel.failing(from, samples.length, sampleRate).stream()
                    .forEach(i -> samples[i] = Double.NaN));
    return samples;
  }

  /** Of the samples from one position up to another, those in which iDQ expects a glitch. */
  BitSet flagged(long from, long to) {
    BitSet flagged = new BitSet();
    for (QualityChannel chance : withRole(QualityRule.Role.IDQ_FAP)) {
      BitSet own = chance.failing(from, (int) (to - from), sampleRate);
      quality.stream()
          .filter(ok -> ok.vouchesFor(chance))
          .forEach(ok -> own.andNot(ok.failing(from, (int) (to - from), sampleRate)));
      flagged.or(own);
    }
    return flagged;
  }

  /** The GPS seconds in which a mask marks a hardware injection. */
  LongStream injectedSeconds() {
    BitSet seconds = new BitSet();
    for (QualityChannel mask : withRole(QualityRule.Role.INJECTIONS)) {
      seconds.or(mask.failing(firstSecond(), (int) (stopSecond() - firstSecond()), 1));
      mask.release();
    }
    return seconds.stream().mapToLong(second -> firstSecond() + second);
  }

  private List<QualityChannel> withRole(QualityRule.Role role) {
    return quality.stream().filter(channel -> channel.rule().role() == role).toList();
  }

  /** Lets go of the open file. Reading opens it again. */
  void release() {
    series.samples().release();
    quality.forEach(QualityChannel::release);
  }

  long firstSecond() {
    return start / sampleRate;
  }

  long stopSecond() {
    return (stop + sampleRate - 1) / sampleRate;
  }

  private static long position(GpsTime time, int rate) {
    return time.seconds() * rate + Math.round(time.nanoseconds() * 1e-9 * rate);
  }
}
