package org.periastron.search.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathUtils;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.signal.Phasor;
import org.periastron.waveform.source.Observer;

/**
 * One template's likelihood ratio against noise, integrated by importance sampling over the mean
 * anomaly, time, sky, orientation, distance and phase. It is the coherent score of Roulet et al.
 * 2024 (arXiv:2404.02435), with the sky drawn from the ring that the two loudest detectors' times
 * give.
 *
 * <p>A detector sees A exp(iφ) / D times the template, with A = F₊ (1 + cos²ι) / 2 - i F× cos ι.
 * With σ² = Σ |A|² σ_d², the SNR s = |Σ A* (d | h)| / σ and a = σ / D, the mean over φ is
 * exp(-a²/2) I₀(a s).
 */
public final class CoherentIntegral {
  private static final Delays FINE = new Delays(32, 4096);

  /** The loudest detector's time lies within this many seconds of its peak. */
  private static final double REACH = 0.0115;

  /**
   * A block of draws has one mean anomaly, this many places on the sky, and this many orientations
   * at each.
   */
  private static final int SKIES = 24;

  private static final int ORIENTATIONS = 12;

  /** The likelihood is interpolated to this many steps of the mean anomaly. */
  private static final int ANOMALY_CELLS = 256;

  /** An orientation is passed over if its s² is this far under the best so far. */
  private static final double HOPELESS = 36;

  /** Draws of a are spread this much more widely than the likelihood. */
  private static final double SPREAD = 1.15;

  /**
   * A signal that is quieter than this cannot be told from noise, and is left out of the integral.
   */
  private static final double QUIETEST = 2;

  private final EventLikelihood event;
  private final Profile profile;
  private final Range distances;
  private final SplittableRandom random;
  private final List<Draw> draws = new ArrayList<>();
  private final int blocks;

  /** For the present block, by detector: its series, σ², and the highest |(d | h)|². */
  private final Series[] series;

  private final double[] norms;
  private final double[] highest;
  private double anomaly;
  private double bestSquaredSnr;

  private record Draw(
      double logWeight,
      double anomaly,
      double time,
      SkyPosition sky,
      Orientation orientation,
      double distance,
      double a,
      double snr,
      double phase) {}

  private record Orientation(double cosInclination, double cos2psi, double sin2psi) {}

  /**
   * Makes the draws.
   *
   * @param distances in Mpc; the prior is uniform in Euclidean volume between them
   */
  public CoherentIntegral(
      EventLikelihood event,
      Profile profile,
      Range distances,
      int blocks,
      SplittableRandom random) {
    this.event = event;
    this.profile = profile;
    this.distances = distances;
    this.blocks = blocks;
    this.random = random;
    series = new Series[event.antennas.size()];
    norms = new double[series.length];
    highest = new double[series.length];
    List<List<Series>> byHarmonic =
        IntStream.range(0, series.length).mapToObj(this::harmonicSeries).toList();
    Histogram anomalies = anomalies();
    for (int block = 0; block < blocks; block++) {
      anomaly = anomalies.quantile((block + random.nextDouble()) / blocks);
      for (int d = 0; d < series.length; d++) {
        series[d] = Series.combined(byHarmonic.get(d), profile.template.harmonics(), anomaly);
        norms[d] = profile.norms.at(d, anomaly);
        highest[d] = series[d].top(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY).value();
      }
      drawSkies(1 / (2 * Math.PI * anomalies.density(anomaly)));
    }
  }

  /** ln of the integral. The integral itself is unbiased. */
  public double logLikelihood() {
    return weights().logSum() - Math.log((double) blocks * SKIES * ORIENTATIONS);
  }

  /** How many independent draws the integral is worth. */
  public double effectiveDraws() {
    return weights().effectiveCount();
  }

  /** Sources drawn from the posterior that this template has; none if the integral is zero. */
  public List<Source> sources(int count) {
    Weights weights = weights();
    return draws.isEmpty()
        ? List.of()
        : Stream.generate(() -> source(draws.get(weights.resample(1, random)[0])))
            .limit(count)
            .toList();
  }

  /** ln I₀(x) for x ≥ 0, to 0.001. */
  static double logI0(double x) {
    double y = x * x / 4;
    return x < 3
        ? Math.log(1 + y * (1 + y / 4 * (1 + y / 9 * (1 + y / 16 * (1 + y / 25)))))
        : x - 0.5 * Math.log(2 * Math.PI * x) + (1 + 0.7 / x) / (8 * x);
  }

  private Weights weights() {
    return new Weights(draws.stream().mapToDouble(Draw::logWeight).toArray());
  }

  private List<Series> harmonicSeries(int d) {
    int lead = profile.order[0];
    double reach = REACH + site(lead).lightTravelTime(site(d));
    return profile.template.harmonics().stream()
        .map(
            harmonic ->
                Series.of(event.antennas.get(d), harmonic, FINE, profile.times[lead], reach))
        .toList();
  }

  /** The profile's likelihood, through a parabola about each of its steps. */
  private Histogram anomalies() {
    double[] coarse = profile.byAnomaly;
    double[] fine = new double[ANOMALY_CELLS + 1];
    for (int i = 0; i < fine.length; i++) {
      double position = (double) i * coarse.length / ANOMALY_CELLS;
      int at = (int) Math.round(position);
      double x = position - at;
      double before = coarse[(at + coarse.length - 1) % coarse.length];
      double after = coarse[(at + 1) % coarse.length];
      fine[i] =
          (1 - x * x) * coarse[at % coarse.length] + x * ((x + 1) * after + (x - 1) * before) / 2;
    }
    return new Histogram(0, 2 * Math.PI / ANOMALY_CELLS, fine);
  }

  private Histogram times(int d) {
    double[] logs = new double[series[d].length()];
    Arrays.setAll(logs, n -> trusted(d, series[d].power(n)));
    return new Histogram(series[d].start(), series[d].step(), logs);
  }

  /** A detector's own ln L, from its |(d | h)|². */
  private double trusted(int d, double power) {
    return norms[d] > 0 ? profile.trust[d] * power / norms[d] / 2 : 0;
  }

  private void drawSkies(double weight) {
    int lead = profile.order[0];
    int second = profile.order[Math.min(1, series.length - 1)];
    Histogram leadTimes = times(lead);
    Histogram secondTimes = times(second);
    double travel = site(lead).lightTravelTime(site(second));
    boolean oneSite = Interferometer.shareASite(site(lead).name(), site(second).name());
    for (int i = 0; i < SKIES; i++) {
      double time = leadTimes.quantile(random.nextDouble());
      double own = weight / (2 * event.window * leadTimes.density(time));
      double azimuth = random.nextDouble(2 * Math.PI);
      double later = secondTimes.quantile(random.nextDouble());
      // Detectors at one site, and a lone detector, have no ring.
      if (oneSite) {
        look(new SkyPosition(azimuth, Math.asin(random.nextDouble(-1, 1)), 0), time, own);
      } else if (Math.abs(later - time) < travel) {
        look(
            site(lead).onRing(site(second), later - time, azimuth, event.epoch),
            time,
            own / (2 * travel * secondTimes.density(later)));
      }
    }
  }

  /** Tries one place on the sky, given when the signal ends in the loudest detector. */
  private void look(SkyPosition sky, double leadTime, double weight) {
    Interferometer.Response[] responses = new Interferometer.Response[series.length];
    Arrays.setAll(responses, d -> site(d).response(sky, event.epoch));
    double time = leadTime - responses[profile.order[0]].delay();
    double[] products = new double[2 * series.length];
    double missed = 0;
    for (int rank = 0; rank < series.length; rank++) {
      int d = profile.order[rank];
      series[d].put(time + responses[d].delay(), products, 2 * d);
      missed +=
          rank < 2
              ? 0
              : trusted(
                  d, highest[d] - Math.pow(products[2 * d], 2) - Math.pow(products[2 * d + 1], 2));
    }
    // Most of a ring misses a third detector's peak. Few such places are tried, and they count for
    // more.
    double chance = Math.min(1, Math.exp(2 - missed / 2));
    if (Math.abs(time) <= event.window && random.nextDouble() < chance) {
      double logWeight = Math.log(weight / chance);
      double[] turn = new double[2];
      for (int i = 0; i < ORIENTATIONS; i++) {
        Phasor.put(1, 0, random.nextDouble(2 * Math.PI), turn, 0);
        double cosInclination = 2 * (i + random.nextDouble()) / ORIENTATIONS - 1;
        orient(
            new Orientation(cosInclination, turn[0], turn[1]),
            responses,
            products,
            new Place(sky, time, logWeight));
      }
    }
  }

  private record Place(SkyPosition sky, double time, double logWeight) {}

  private void orient(
      Orientation seen, Interferometer.Response[] responses, double[] products, Place place) {
    double C = seen.cosInclination;
    double re = 0;
    double im = 0;
    double variance = 0;
    for (int d = 0; d < responses.length; d++) {
      double plus =
          (responses[d].plus() * seen.cos2psi + responses[d].cross() * seen.sin2psi)
              * (1 + C * C)
              / 2;
      double cross = (responses[d].cross() * seen.cos2psi - responses[d].plus() * seen.sin2psi) * C;
      re += plus * products[2 * d] - cross * products[2 * d + 1];
      im += plus * products[2 * d + 1] + cross * products[2 * d];
      variance += (plus * plus + cross * cross) * norms[d];
    }
    double squaredSnr = (re * re + im * im) / variance;
    if (!(squaredSnr > Math.max(QUIETEST * QUIETEST, bestSquaredSnr - HOPELESS))) {
      return;
    }
    double s = Math.sqrt(squaredSnr);
    double sigma = Math.sqrt(variance);
    // The prior's a^(-4) moves the peak down from s, and the range of distances may cut it off.
    double centre =
        Math.max(sigma / distances.high(), Math.min(sigma / distances.low(), s - 4.5 / s));
    double deviate = random.nextGaussian();
    double a = centre + SPREAD * deviate;
    double D = sigma / a;
    if (a > QUIETEST && distances.contains(D)) {
      bestSquaredSnr = Math.max(bestSquaredSnr, squaredSnr - (s - centre) * (s - centre));
      double prior =
          3 * D * D * D / a / (Math.pow(distances.high(), 3) - Math.pow(distances.low(), 3));
      double logWeight =
          place.logWeight
              + logI0(a * s)
              - a * a / 2
              + deviate * deviate / 2
              + Math.log(prior * SPREAD * Math.sqrt(2 * Math.PI));
      draws.add(
          new Draw(logWeight, anomaly, place.time, place.sky, seen, D, a, s, Math.atan2(im, re)));
    }
  }

  private Source source(Draw draw) {
    double error = random.nextGaussian() / Math.sqrt(draw.a * draw.snr);
    Orientation seen = draw.orientation;
    // The signal goes as exp(-2i azimuth), so two azimuths give each phase.
    double azimuth = -(draw.phase + error) / 2 + (random.nextBoolean() ? Math.PI : 0);
    return new Source(
        profile.template.template(),
        draw.anomaly,
        new Observer(
            Math.acos(seen.cosInclination),
            MathUtils.normalizeAngle(azimuth, Math.PI),
            draw.distance),
        new SkyPosition(
            draw.sky.rightAscension(),
            draw.sky.declination(),
            MathUtils.normalizeAngle(Math.atan2(seen.sin2psi, seen.cos2psi), Math.PI) / 2),
        event.epoch.plus(draw.time),
        draw.a * (draw.snr * Math.cos(error) - draw.a / 2));
  }

  private Interferometer site(int d) {
    return event.antennas.get(d).site;
  }
}
