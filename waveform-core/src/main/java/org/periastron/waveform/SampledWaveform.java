package org.periastron.waveform;

import java.util.List;
import java.util.stream.IntStream;
import org.periastron.contract.Require;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.signal.Phasor;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;
import org.periastron.waveform.spectrum.Harmonic;

/**
 * A signal's spectrum at many frequencies at once, as plain arrays. The Python package calls it.
 * Time zero is the signal's end: the peak of a merger, or the last stable orbit.
 */
public final class SampledWaveform {
  /** The share of the root-mean-square strain that may be left out. */
  private static final double TOLERANCE = 1e-2;

  /** The source is on early enough for this harmonic to reach down to the lowest frequency. */
  private static final int FILLING_HARMONIC = 6;

  /** A signal's length is that of the harmonics up to this one. */
  private static final int LENGTH_HARMONIC = 4;

  /**
   * Most lines have died away before they reach the band. One this much weaker there is dropped.
   */
  private static final double FAINTEST = 1e-4;

  private static final int PROBES = 16;

  private final List<Harmonic> harmonics;
  private final double end;
  private final double lowHertz;

  /** The spectrum is zero outside the two frequencies. */
  public SampledWaveform(
      WaveformModel model,
      Binary binary,
      ReferenceOrbit orbit,
      Observer observer,
      double lowHertz,
      double highHertz) {
    this.lowHertz = Require.positive("f_lower", lowHertz);
    double start = lowHertz * (orbit.eccentricity() > 0 ? 2.0 / FILLING_HARMONIC : 0.9);
    Waveform waveform =
        model.waveform(binary, orbit, observer, Extent.from(Crossing.dominant(start)));
    List<Harmonic> all = waveform.harmonics(TOLERANCE, 0.99 * lowHertz, 1.01 * highHertz);
    double loudest = all.stream().mapToDouble(SampledWaveform::strength).max().orElse(0);
    harmonics = all.stream().filter(harmonic -> strength(harmonic) > FAINTEST * loudest).toList();
    end = waveform.evolution().end().time();
  }

  /** The j and the m of each harmonic in turn. */
  public int[] lines() {
    return harmonics.stream()
        .flatMapToInt(harmonic -> IntStream.of(harmonic.line().j(), harmonic.line().m()))
        .toArray();
  }

  /** How long before its end the strong harmonics pass the lowest frequency. */
  public double seconds() {
    return harmonics.stream()
        .filter(harmonic -> harmonic.line().j() <= LENGTH_HARMONIC)
        .mapToDouble(
            harmonic -> end - harmonic.time(Math.max(lowHertz, harmonic.lowestFrequency())))
        .max()
        .orElse(0);
  }

  /**
   * The sum of the harmonics from one index of {@link #lines} up to another, in strain per hertz.
   * Each frequency gets the real and imaginary parts of h₊, and then of h×.
   */
  public double[] sum(int from, int to, double[] frequencies) {
    double[] sums = new double[4 * frequencies.length];
    double[] term = new double[4];
    for (Harmonic harmonic : harmonics.subList(from, to)) {
      double lowest = Math.max(lowHertz, harmonic.lowestFrequency());
      for (int i = 0; i < frequencies.length; i++) {
        double f = frequencies[i];
        if (f >= lowest && f <= harmonic.highestFrequency()) {
          Polarisations h = harmonic.amplitude(f);
          double phase = harmonic.phase(f) + 2 * Math.PI * f * end;
          Phasor.put(h.plus().getReal(), h.plus().getImaginary(), phase, term, 0);
          Phasor.put(h.cross().getReal(), h.cross().getImaginary(), phase, term, 2);
          for (int part = 0; part < term.length; part++) {
            sums[4 * i + part] += term[part];
          }
        }
      }
    }
    return sums;
  }

  /** The highest characteristic strain f |h| at some frequencies across a harmonic's range. */
  private static double strength(Harmonic harmonic) {
    double span = harmonic.highestFrequency() / harmonic.lowestFrequency();
    return IntStream.range(0, PROBES)
        .mapToDouble(i -> harmonic.lowestFrequency() * Math.pow(span, (double) i / PROBES))
        .map(f -> f * (harmonic.amplitude(f).plus().abs() + harmonic.amplitude(f).cross().abs()))
        .max()
        .orElseThrow();
  }
}
