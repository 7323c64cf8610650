package org.periastron.search.plan;

import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.bank.RoughWaveform;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.orbit.Sweep;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;
import org.periastron.waveform.spectrum.StationaryPhase;

/**
 * The low end of a template's dominant harmonic at a few frequencies, timed from its merger. It is
 * cheap, and tells which templates are alike once they are cut.
 */
final class CutSketch {
  /** The ratio of neighbouring frequencies. They reach four times the low frequency. */
  private static final double STEP = 1.04;

  private static final int POINTS = 36;

  /** A template stands for another only if their mergers differ by fewer seconds than this. */
  static final double LONGEST_SHIFT = 0.25;

  final Template template;

  private final float[] times = new float[POINTS];
  private final float[] phases = new float[POINTS];
  private final float[] powers = new float[POINTS];
  private final double[] hertz;

  CutSketch(Template template, SearchSettings settings, double[] hertz) {
    this.template = template;
    this.hertz = hertz;
    Waveform waveform =
        RoughWaveform.toCompare(
            template, settings.model(), Extent.from(Crossing.dominant(settings.lowFrequency())));
    Sweep sweep = waveform.evolution().sweep(Line.DOMINANT).orElseThrow();
    double end = waveform.evolution().end().time();
    for (int i = 0; i < POINTS && hertz[i] < sweep.highestFrequency(); i++) {
      double f = Math.max(hertz[i], sweep.lowestFrequency());
      Harmonic.Node node = StationaryPhase.at(sweep, waveform.amplitudes(), Line.DOMINANT, f);
      times[i] = (float) (node.time() - end);
      phases[i] = (float) (node.phase() + 2 * Math.PI * f * end);
      powers[i] = (float) (f * Timetable.whitenedPower(node, f));
    }
  }

  /** The frequencies that all the sketches of a search are sampled at. */
  static double[] frequencies(SearchSettings settings) {
    return IntStream.range(0, POINTS)
        .mapToDouble(i -> settings.lowFrequency() * Math.pow(STEP, i + 0.5))
        .toArray();
  }

  /** About how many seconds the template lasts, uncut. */
  double duration() {
    return -times[0];
  }

  /**
   * The mismatch with another template, both cut {@code seconds} before their mergers: ½ Var(Δφ - a
   * - b f), weighted by power, where Δφ is their difference in phase and a + b f is the best
   * straight line through it (Owen 1996). It is infinite if the shift in time, |b| / 2π, reaches
   * {@link #LONGEST_SHIFT}.
   */
  double mismatch(CutSketch other, double seconds) {
    double total = 0;
    double sumF = 0;
    double sumD = 0;
    double sumFf = 0;
    double sumFd = 0;
    double sumDd = 0;
    for (int i = 0; i < POINTS && (i == 0 || times[i - 1] < -seconds); i++) {
      double d = (double) phases[i] - phases[0] - ((double) other.phases[i] - other.phases[0]);
      total += powers[i];
      sumF += powers[i] * hertz[i];
      sumD += powers[i] * d;
      sumFf += powers[i] * hertz[i] * hertz[i];
      sumFd += powers[i] * hertz[i] * d;
      sumDd += powers[i] * d * d;
    }
    double covariance = sumFd - sumF * sumD / total;
    double slope = covariance / (sumFf - sumF * sumF / total);
    return Math.abs(slope) < 2 * Math.PI * LONGEST_SHIFT
        ? (sumDd - sumD * sumD / total - slope * covariance) / total / 2
        : Double.POSITIVE_INFINITY;
  }
}
