package org.periastron.search.coherent;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.periastron.search.statistic.CoherentScore;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Segments;
import org.periastron.search.template.Bands;
import org.periastron.search.trigger.Correlation;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.SnrSeries;
import org.periastron.waveform.signal.Phasor;

/**
 * What one other detector has where a lead's signal would be, in one slide after another.
 *
 * <p>The detector is scanned in the low band of the dominant harmonic. A window is measured with
 * the whole template only if its scan stands out; otherwise the scan is its series.
 */
final class Follower {

  /** The ticks in a sample of the scan. */
  private static final int TICKS = (int) Math.round(1 / (CoherentScore.TICK * SnrSeries.RATE));

  /** An exact series has this many ticks either side of its peak. */
  private static final int EXACT_TICKS = 16;

  /** For each of those ticks and each band, the real and imaginary parts of exp(2πi f t). */
  private static final float[][] TURNS = turns();

  /**
   * A part with the share s of the power and the SNR x has a whole SNR under (x + MARGIN √(1 - s))
   * / √s.
   */
  private static final double MARGIN = 1.2;

  /**
   * A window is measured exactly from this SNR² in the scan. Noise passes it in one window of 30.
   */
  private static final double STANDS_OUT = 3.4 * 3.4;

  final int detector;
  private final String name;
  private final CoherentScore.Series series = new CoherentScore.Series();
  private final SnrSeries scan;
  private final Segments vetoes;
  private final Lead lead;
  private final int window;

  /** exp(2πi f t) at the scan's mean frequency, for the ticks within a sample. */
  private final double[] withinASample = new double[2 * TICKS];

  /**
   * The slide's delay; the lead's time there, in ticks from the start of the scan; and the loudest
   * sample near it.
   */
  private double delay;

  private int centre;
  private int loudest;

  /** {@code windowSeconds} is the coincidence window of the two detectors. */
  Follower(
      int detector, String name, SnrSeries scan, Segments vetoes, Lead lead, double windowSeconds) {
    this.vetoes = vetoes;
    this.detector = detector;
    this.name = name;
    this.scan = scan;
    this.lead = lead;
    window = (int) Math.min(CoherentScore.REACH, windowSeconds / CoherentScore.TICK);
    for (int tick = 0; tick < TICKS; tick++) {
      Phasor.put(
          1,
          0,
          2 * Math.PI * scan.meanHertz() * (tick - TICKS / 2) * CoherentScore.TICK,
          withinASample,
          2 * tick);
    }
  }

  /** Goes to the lead's time, less a delay in seconds. */
  void moveTo(double slideDelay) {
    delay = slideDelay;
    centre =
        (int)
            Math.round(
                (lead.trigger.time().secondsSince(scan.start()) - delay) / CoherentScore.TICK);
    // Only within seconds of GPS zero can a slide reach back before the scan.
    centre = Math.max(window + TICKS, centre);
    loudest = (centre - window) / TICKS + 1;
    float highest = -1;
    for (int sample = loudest, last = (centre + window) / TICKS; sample <= last; sample++) {
      float power = scan.power(sample);
      if (power > highest) {
        highest = power;
        loudest = sample;
      }
    }
  }

  boolean isLive() {
    return scan.live()[centre / TICKS / SnrSeries.CELL]
        && (vetoes.isEmpty() || !vetoes.contains(lead.trigger.time().plus(-delay)));
  }

  /** Whether it has data, with enough of the template on that data. */
  boolean hears() {
    return isLive() && scan.sensitivity()[loudest / SnrSeries.CELL] > 0;
  }

  /** What the SNR² in the window may come to. */
  double mostSquaredSnr() {
    double rough = scan.power(loudest);
    return rough < STANDS_OUT
        ? rough
        : Math.pow(Math.sqrt(rough) + MARGIN * Math.sqrt(Math.max(0, 1 - scan.share())), 2)
            / scan.share();
  }

  /** This detector's part in the present slide. Its series holds until the next slide. */
  Part part() {
    Optional<Part> exact = scan.power(loudest) < STANDS_OUT ? Optional.empty() : exactPart();
    exact.map(Part::peak).ifPresentOrElse(this::use, this::useTheScan);
    return exact.orElseGet(
        () -> new Part(roughTime(), series, lead.quiet(detector, scan.power(loudest)), null));
  }

  /** The part with the whole template's peak; empty if too little of the template is on data. */
  Optional<Part> exactPart() {
    return lead.measure(name, roughTime())
        .map(peak -> new Part(peak.trigger().time(), series, lead.noiseOf(peak, detector), peak));
  }

  /** The time of the loudest sample, without the slide. */
  private GpsTime roughTime() {
    return scan.start().plus((double) loudest / SnrSeries.RATE);
  }

  /** Fills the series from the scan. Between its samples, the SNR turns at the mean frequency. */
  private void useTheScan() {
    for (int tick = -window; tick <= window; tick++) {
      int at = centre + tick + TICKS / 2;
      float re = scan.real()[at / TICKS];
      float im = scan.imaginary()[at / TICKS];
      double cos = withinASample[2 * (at % TICKS)];
      double sin = withinASample[2 * (at % TICKS) + 1];
      series.real[CoherentScore.REACH + tick] = (float) (re * cos - im * sin);
      series.imaginary[CoherentScore.REACH + tick] = (float) (re * sin + im * cos);
    }
    series.sensitivity = scan.sensitivity()[loudest / SnrSeries.CELL];
    series.peakSquaredSnr = scan.power(loudest);
  }

  /** Fills the series about an exact peak, at the lead's mean anomaly. Further off it is zero. */
  private void use(Peak peak) {
    Correlation bands = Objects.requireNonNull(peak.correlation());
    float[] sum = new float[2 * Bands.COUNT];
    for (int h = 0; h < bands.lines().length; h++) {
      double angle = (2 - bands.lines()[h]) * lead.trigger.meanAnomaly();
      float cos = (float) Math.cos(angle);
      float sin = (float) Math.sin(angle);
      for (int band = 0; band < Bands.COUNT; band++) {
        sum[2 * band] += bands.real()[h][band] * cos - bands.imaginary()[h][band] * sin;
        sum[2 * band + 1] += bands.real()[h][band] * sin + bands.imaginary()[h][band] * cos;
      }
    }
    double sigma = Math.sqrt(bands.total(lead.trigger.meanAnomaly()) * peak.variance());
    int top =
        (int)
            Math.round(
                (peak.trigger().time().secondsSince(lead.trigger.time()) + delay)
                    / CoherentScore.TICK);
    Arrays.fill(series.real, 0);
    Arrays.fill(series.imaginary, 0);
    for (int tick = Math.max(-window, top - EXACT_TICKS);
        tick <= Math.min(window, top + EXACT_TICKS);
        tick++) {
      float[] turns = TURNS[tick - top + EXACT_TICKS];
      float re = 0;
      float im = 0;
      for (int i = 0; i < sum.length; i += 2) {
        re += sum[i] * turns[i] - sum[i + 1] * turns[i + 1];
        im += sum[i] * turns[i + 1] + sum[i + 1] * turns[i];
      }
      series.real[CoherentScore.REACH + tick] = (float) (re / sigma);
      series.imaginary[CoherentScore.REACH + tick] = (float) (im / sigma);
    }
    series.describe(peak);
  }

  private static float[][] turns() {
    float[][] turns = new float[2 * EXACT_TICKS + 1][2 * Bands.COUNT];
    for (int tick = -EXACT_TICKS; tick <= EXACT_TICKS; tick++) {
      for (int band = 0; band < Bands.COUNT; band++) {
        double angle = 2 * Math.PI * Bands.centre(band) * tick * CoherentScore.TICK;
        turns[tick + EXACT_TICKS][2 * band] = (float) Math.cos(angle);
        turns[tick + EXACT_TICKS][2 * band + 1] = (float) Math.sin(angle);
      }
    }
    return turns;
  }
}
