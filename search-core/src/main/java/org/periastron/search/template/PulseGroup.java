package org.periastron.search.template;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.waveform.signal.Windows;

/**
 * Some of the pulses that glitches are modelled by, ready to meet the data as templates do. A pulse
 * has one phase at all frequencies, and the log-normal amplitude that Bondarescu et al. (2023) fit
 * to blips and tomtes:
 *
 * <pre>|h(f)| = exp(-γ ln²(f / f₀) / 2)</pre>
 *
 * <p>A large γ makes it a sine-Gaussian with Q = √(2γ).
 *
 * @param shares of each pulse's power in each of the {@link Bands}, by band and then by lane
 */
@SuppressWarnings("ArrayRecordComponent")
public record PulseGroup(TemplateGroup partitions, float[] shares) {
  /**
   * A pulse is centred this many seconds after the sample that it is reported at. A stride then
   * holds the pulses that follow its last template's peak.
   */
  public static final double DELAY = 0.1;

  private static final double[] GAMMAS = {1, 2.5, 6, 15, 40};
  private static final double LOWEST_CENTRE = 16;
  private static final double HIGHEST_CENTRE = 500;

  /** The mismatch of a pulse that lies half way between two neighbouring centres f₀. */
  private static final double MISMATCH = 0.02;

  /** Bins with less of a pulse's power than this are left out. */
  private static final float NEGLIGIBLE = 1e-7f;

  /** A pulse counts as within a band if less than this share of its power is above the band. */
  private static final double SPARED = 0.005;

  /**
   * The pulses that lie {@code within} the band below {@code stopBin}, or else all the other
   * pulses, in groups of {@code lanes}.
   */
  public static List<PulseGroup> of(double lowHertz, int stopBin, boolean within, int lanes) {
    List<double[]> amplitudes = new ArrayList<>();
    for (double gamma : GAMMAS) {
      double step = Math.exp(4 * Math.sqrt(MISMATCH / gamma));
      for (double centre = LOWEST_CENTRE * lowHertz / 20; centre < HIGHEST_CENTRE; centre *= step) {
        amplitudes.add(whitened(centre, gamma, lowHertz));
      }
    }
    amplitudes.removeIf(
        pulse ->
            (Partitioning.BIN_HERTZ * StatUtils.sumSq(pulse, 0, stopBin) > 1 - SPARED) != within);
    List<PulseGroup> groups = new ArrayList<>();
    for (int from = 0; from < amplitudes.size(); from += lanes) {
      List<double[]> some = amplitudes.subList(from, Math.min(amplitudes.size(), from + lanes));
      groups.add(
          new PulseGroup(
              new TemplateGroup(
                  Grid.DOMINANT, some.stream().map(PulseGroup::partition).toList(), lanes),
              sharesOf(some, lanes)));
    }
    return groups;
  }

  /** A pulse's |h(f)| over the reference ASD, by bin, and scaled to a norm of 1. */
  private static double[] whitened(double centre, double gamma, double lowHertz) {
    double[] amplitude = new double[Partitioning.BINS];
    for (int bin = (int) Math.ceil(lowHertz / Partitioning.BIN_HERTZ);
        bin * Partitioning.BIN_HERTZ < Partitioning.TOP_HERTZ;
        bin++) {
      double f = bin * Partitioning.BIN_HERTZ;
      amplitude[bin] =
          Windows.ramp((f - lowHertz) / 2)
              * Math.exp(-gamma / 2 * Math.pow(Math.log(f / centre), 2))
              / Partitioning.REFERENCE_NOISE.amplitude(f);
    }
    double norm = Math.sqrt(Partitioning.BIN_HERTZ * StatUtils.sumSq(amplitude));
    return Arrays.stream(amplitude).map(value -> value / norm).toArray();
  }

  private static Partition[] partition(double[] amplitude) {
    float[] values = new float[2 * amplitude.length];
    double turn = -2 * Math.PI * Partitioning.BIN_HERTZ * (DELAY - Grid.DOMINANT.blockStart(0));
    for (int bin = 0; bin < amplitude.length; bin++) {
      values[2 * bin] = (float) (amplitude[bin] * Math.cos(turn * bin));
      values[2 * bin + 1] = (float) (amplitude[bin] * Math.sin(turn * bin));
    }
    return new Partition[] {new Partition(0, values).trimmed(NEGLIGIBLE)};
  }

  private static float[] sharesOf(List<double[]> amplitudes, int lanes) {
    float[] shares = new float[Bands.COUNT * lanes];
    for (int lane = 0; lane < amplitudes.size(); lane++) {
      for (int band = 0; band < Bands.COUNT; band++) {
        int first = Bands.firstBin(band);
        double power =
            StatUtils.sumSq(amplitudes.get(lane), first, Bands.firstBin(band + 1) - first);
        shares[band * lanes + lane] = (float) (Partitioning.BIN_HERTZ * power);
      }
    }
    return shares;
  }
}
