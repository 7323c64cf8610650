package org.periastron.search.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.strain.GpsTime;

/**
 * The volume that a search sees at each false-alarm rate: the mean, over some injections, of the
 * volume that each stands for if it is found (Usman et al. 2016). Space is Euclidean. The rates are
 * from the background of a run without injections.
 */
public final class SensitiveVolume {
  private final BackgroundCurve noise;
  private final double[] volumes;

  /** For each injection, the statistic of the best candidate near it, or minus infinity. */
  private final double[] statistics;

  /**
   * The volume at one rate, in Mpc³. Errors are one standard deviation.
   *
   * @param threshold the lowest statistic whose false-alarm rate is at most {@code hertz}
   * @param error from the number of injections
   * @param thresholdError from the number of background events above the threshold
   */
  public record Point(
      double hertz,
      double threshold,
      int found,
      double volume,
      double error,
      double thresholdError) {
    public double totalError() {
      return Math.hypot(error, thresholdError);
    }

    /** The radius of a sphere of that volume, in Mpc. */
    public double distance() {
      return Math.cbrt(3 * volume / (4 * Math.PI));
    }
  }

  /**
   * Finds each injection among the candidates of the run with injections.
   *
   * @param volumes the volume that each injection stands for
   * @param window how many seconds a candidate may be from its injection
   */
  public SensitiveVolume(
      List<GpsTime> injections,
      double[] volumes,
      NavigableMap<GpsTime, Double> candidates,
      BackgroundCurve noise,
      double window) {
    this.noise = noise;
    this.volumes = volumes;
    statistics =
        injections.stream()
            .mapToDouble(
                time ->
                    candidates
                        .subMap(time.plus(-window), true, time.plus(window), true)
                        .values()
                        .stream()
                        .reduce(Double.NEGATIVE_INFINITY, Math::max))
            .toArray();
  }

  /** The lowest rate that the background can measure, in hertz. */
  public double lowestHertz() {
    return 1 / noise.backgroundSeconds();
  }

  /** The statistic of an injection's candidate, if it has one. */
  public OptionalDouble statistic(int injection) {
    return DoubleStream.of(statistics[injection]).filter(Double::isFinite).findFirst();
  }

  /** The false-alarm rate of a statistic, to within the steps of the background's curve. */
  public double hertz(double statistic) {
    long louder =
        noise.points().stream()
            .filter(point -> point.statistic() >= statistic)
            .mapToLong(BackgroundCurve.Point::count)
            .max()
            .orElse(0);
    return (double) (louder + 1) / noise.backgroundSeconds();
  }

  /** The volume at a false-alarm rate, which must be at least {@link #lowestHertz}. */
  public Point at(double hertz) {
    double allowed = hertz * noise.backgroundSeconds();
    double threshold = threshold(allowed);
    double[] found = above(threshold);
    return new Point(
        hertz,
        threshold,
        (int) Arrays.stream(statistics).filter(statistic -> statistic >= threshold).count(),
        StatUtils.mean(found),
        standardError(found),
        (StatUtils.mean(above(threshold(allowed + Math.sqrt(allowed))))
                - StatUtils.mean(above(threshold(allowed - Math.sqrt(allowed)))))
            / 2);
  }

  /** What each injection adds at a rate: its volume if it is found, and otherwise 0. */
  public double[] found(double hertz) {
    return above(threshold(hertz * noise.backgroundSeconds()));
  }

  /** The standard error of the mean of some values. */
  public static double standardError(double[] values) {
    return Math.sqrt(StatUtils.variance(values) / values.length);
  }

  /**
   * The lowest statistic that at most {@code events} background events reach. If every point of the
   * curve has more events, it is the loudest point's statistic.
   */
  private double threshold(double events) {
    return noise.points().stream()
        .filter(point -> (double) point.count() <= events)
        .mapToDouble(BackgroundCurve.Point::statistic)
        .min()
        .orElse(noise.points().isEmpty() ? 0 : noise.points().get(0).statistic());
  }

  /** What each injection adds above a statistic. */
  public double[] above(double threshold) {
    return IntStream.range(0, volumes.length)
        .mapToDouble(i -> statistics[i] >= threshold ? volumes[i] : 0)
        .toArray();
  }
}
