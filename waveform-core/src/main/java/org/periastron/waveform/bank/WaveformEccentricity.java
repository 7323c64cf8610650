package org.periastron.waveform.bank;

import java.util.Map;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.orbit.OrbitState;
import org.periastron.waveform.orbit.Sweep;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;

/**
 * A template's eccentricity in the field's common definition, which is read off the waveform and so
 * does not depend on a model's coordinates (Shaikh et al. 2023, arXiv:2302.11257; the program
 * gw_eccentricity). With ω the frequency of the (2, 2) mode at periastron and at apastron,
 *
 * <pre>
 * x = (√ω_p - √ω_a) / (√ω_p + √ω_a)     Ψ = arctan((1 - x²) / 2x)     e = cos(Ψ/3) - √3 sin(Ψ/3)
 * </pre>
 *
 * @param standard e in that definition
 * @param own the model's own eccentricity at the same moment
 */
public record WaveformEccentricity(double standard, double own) {
  /** The share of the strain that the sum over lines may leave out. */
  private static final double TOLERANCE = 1e-4;

  /** When the orbit-averaged f22 passes a frequency, or at the nearest end of the inspiral. */
  public static WaveformEccentricity of(Template template, WaveformModel model, double hertz) {
    if (template.eccentricity() == 0) {
      return new WaveformEccentricity(0, 0);
    }
    Waveform waveform =
        RoughWaveform.toCompare(template, model, Extent.from(Crossing.dominant(hertz)));
    Sweep sweep = waveform.evolution().sweep(Line.DOMINANT).orElseThrow();
    OrbitState orbit =
        sweep.stateAt(Math.max(sweep.lowestFrequency(), Math.min(sweep.highestFrequency(), hertz)));
    Map<Line, Polarisations> lines = waveform.amplitudes().all(orbit, TOLERANCE);
    double atPeriastron = Math.sqrt(modeFrequency(lines, orbit, 1));
    double atApastron = Math.sqrt(Math.max(0, modeFrequency(lines, orbit, -1)));
    double x = Math.max(0, (atPeriastron - atApastron) / (atPeriastron + atApastron));
    double psi = Math.atan2(1 - x * x, 2 * x);
    return new WaveformEccentricity(
        Math.max(0, Math.cos(psi / 3) - Math.sqrt(3) * Math.sin(psi / 3)), orbit.eccentricity());
  }

  /**
   * The mode is Σ c exp(i phase) over the lines with m = 2, and over those with m = -2 run
   * backwards. Where exp(il) is ±1 all terms are in line, so the mode's frequency is Σ c (±1)^j f /
   * Σ c (±1)^j.
   */
  private static double modeFrequency(Map<Line, Polarisations> lines, OrbitState orbit, int sign) {
    double weighted = 0;
    double total = 0;
    for (Map.Entry<Line, Polarisations> each : lines.entrySet()) {
      Line line = each.getKey();
      if (Math.abs(line.m()) == 2) {
        double c = each.getValue().plus().getReal() * (line.j() % 2 == 0 ? 1 : sign);
        weighted += c * Integer.signum(line.m()) * orbit.frequency(line);
        total += c;
      }
    }
    return weighted / total;
  }
}
