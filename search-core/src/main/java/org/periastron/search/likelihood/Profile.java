package org.periastron.search.likelihood;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A quick stand-in for a template's marginal likelihood. Each detector has its own best amplitude,
 * phase and time, within the light travel time of the loudest detector's. It guides the sampler,
 * and the {@link CoherentIntegral} then corrects it.
 */
public final class Profile {
  /** In seconds of light travel. */
  static final double EARTH_RADIUS = 0.0213;

  static final int ANOMALIES = 32;

  /**
   * For the search of the whole window with the dominant harmonic, and for the look at its peak
   * with all harmonics.
   */
  private static final Delays SCAN = new Delays(64, 1024);

  private static final Delays CLOSE = new Delays(16, 2048);

  /** Noise may move a peak this many seconds beyond the light travel time. */
  private static final double TIMING_ERROR = 0.002;

  /**
   * The SNR² that the most sensitive detector is taken to expect, in judging how much a deaf
   * detector counts.
   */
  private static final double EXPECTED = 50;

  final BandedTemplate template;
  final Norms norms;

  /** By detector: when the signal ends there, and how much its SNR² counts. */
  final double[] times;

  final double[] trust;

  /** The detectors from the loudest down. */
  final int[] order;

  /**
   * Half the network's SNR², at equal steps of the mean anomaly. A template with one harmonic has
   * one value.
   */
  final double[] byAnomaly;

  private final List<Antenna> antennas;
  private final double dominantSquaredSnr;

  public Profile(EventLikelihood event, BandedTemplate template) {
    this.template = template;
    antennas = event.antennas;
    norms = new Norms(antennas, template, 0);
    double most = Arrays.stream(norms.powers).mapToDouble(powers -> powers[0]).max().orElseThrow();
    trust = new double[antennas.size()];
    for (int d = 0; d < trust.length; d++) {
      // Under a Gaussian prior of variance v on its amplitude, a detector's ln L is ρ² v / (2 + v)
      // / 2.
      double v = EXPECTED * norms.powers[d][0] / most;
      trust[d] = v > 0 ? v / (2 + v) * (2 + EXPECTED) / EXPECTED : 0;
    }
    Top[] peaks = coincidentPeaks(event.window + EARTH_RADIUS);
    times = Arrays.stream(peaks).mapToDouble(Top::place).toArray();
    order =
        IntStream.range(0, peaks.length)
            .boxed()
            .sorted(Comparator.comparingDouble(d -> -peaks[d].value()))
            .mapToInt(d -> d)
            .toArray();
    dominantSquaredSnr = Arrays.stream(peaks).mapToDouble(Top::value).sum();
    byAnomaly = new double[template.harmonics().size() == 1 ? 1 : ANOMALIES];
    for (int d = 0; d < peaks.length; d++) {
      addCloseLook(d);
    }
  }

  /** The network's SNR² at the best mean anomaly. */
  public double squaredSnr() {
    int count = byAnomaly.length;
    int best = 0;
    for (int i = 1; i < count; i++) {
      best = byAnomaly[i] > byAnomaly[best] ? i : best;
    }
    return 2
        * Top.of(
                byAnomaly[(best + count - 1) % count],
                byAnomaly[best],
                byAnomaly[(best + 1) % count])
            .value();
  }

  /**
   * Up to a constant. The mean over the mean anomaly is that of a sinusoid with the same mean and
   * top, and σ³ is the volume from which the template is heard.
   */
  public double logLikelihood() {
    double mean = StatUtils.mean(byAnomaly);
    return mean + CoherentIntegral.logI0(squaredSnr() / 2 - mean) + 1.5 * Math.log(norms.network());
  }

  /**
   * By how many standard deviations the side harmonics add less to the SNR² than the dominant
   * harmonic's SNR promises.
   */
  public double sideShortfall() {
    double dominant = Arrays.stream(norms.powers).mapToDouble(powers -> powers[0]).sum();
    double promised = dominantSquaredSnr * (norms.network() / dominant - 1);
    return promised > 0
        ? (promised - squaredSnr() + dominantSquaredSnr) / (2 * Math.sqrt(promised))
        : 0;
  }

  /** Each detector's peak of the dominant harmonic, as its trusted SNR². */
  private Top[] coincidentPeaks(double reach) {
    List<Series> scans =
        antennas.stream()
            .map(antenna -> Series.of(antenna, template.dominant(), SCAN, 0, reach))
            .toList();
    Top[] best = {};
    double bestSum = -1;
    for (int lead = 0; lead < scans.size(); lead++) {
      double time = scans.get(lead).top(-reach, reach).place();
      Top[] peaks = new Top[scans.size()];
      double sum = 0;
      for (int d = 0; d < peaks.length; d++) {
        double travel =
            antennas.get(lead).site.lightTravelTime(antennas.get(d).site) + TIMING_ERROR;
        Top top = scans.get(d).top(time - travel, time + travel);
        peaks[d] =
            new Top(top.place(), trust[d] > 0 ? trust[d] * top.value() / norms.powers[d][0] : 0);
        sum += peaks[d].value();
      }
      best = sum > bestSum ? peaks : best;
      bestSum = Math.max(sum, bestSum);
    }
    return best;
  }

  private void addCloseLook(int d) {
    if (trust[d] == 0) {
      return;
    }
    List<Series> series =
        template.harmonics().stream()
            .map(harmonic -> Series.of(antennas.get(d), harmonic, CLOSE, times[d], CLOSE.step))
            .toList();
    for (int i = 0; i < byAnomaly.length; i++) {
      double anomaly = 2 * Math.PI * i / ANOMALIES;
      Top top =
          Series.combined(series, template.harmonics(), anomaly).top(times[d] - 1, times[d] + 1);
      byAnomaly[i] += trust[d] * top.value() / norms.at(d, anomaly) / 2;
    }
  }
}
