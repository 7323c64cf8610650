package org.periastron.cli.volume;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.sensitivity.SensitiveVolume;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.Seconds;
import org.periastron.waveform.bank.Range;

/**
 * The sensitive volume-time of the injections in one bin of chirp mass and eccentricity, in Gpc³
 * years.
 *
 * @param error one standard deviation, from the number of injections
 */
public record VolumeTime(
    double hertz,
    Range chirpMass,
    Range eccentricity,
    int injections,
    int found,
    double value,
    double error) {
  private static final double[] ECCENTRICITIES = {0, 0.1, 0.2, 0.3, 0.4, 1};
  private static final double GPC3 = 1e9;

  /**
   * For each bin that has injections, at one false-alarm rate. A bin spans a factor of 2 in mass.
   */
  public static List<VolumeTime> of(Campaign campaign, double hertz) {
    double[] volumes = campaign.volume().found(hertz);
    double scale = campaign.seconds() / Seconds.YEAR / GPC3;
    Map<List<Range>, List<Integer>> bins =
        IntStream.range(0, volumes.length)
            .boxed()
            .collect(Collectors.groupingBy(i -> bin(campaign.injections().get(i))));
    return bins.entrySet().stream()
        .map(
            bin -> {
              double[] own = bin.getValue().stream().mapToDouble(i -> scale * volumes[i]).toArray();
              return new VolumeTime(
                  hertz,
                  bin.getKey().get(0),
                  bin.getKey().get(1),
                  own.length,
                  (int) Arrays.stream(own).filter(value -> value > 0).count(),
                  StatUtils.mean(own),
                  SensitiveVolume.standardError(own));
            })
        .sorted(
            Comparator.comparingDouble((VolumeTime one) -> one.chirpMass.low())
                .thenComparingDouble(one -> one.eccentricity.low()))
        .toList();
  }

  private static List<Range> bin(Injection injection) {
    double mass = Math.scalb(1.0, Math.getExponent(injection.binary().chirpMass()));
    int above =
        (int)
            Arrays.stream(ECCENTRICITIES)
                .filter(edge -> edge <= injection.orbit().eccentricity())
                .count();
    return List.of(
        new Range(mass, 2 * mass), new Range(ECCENTRICITIES[above - 1], ECCENTRICITIES[above]));
  }
}
