package org.periastron.search.strain;

import java.util.function.IntToDoubleFunction;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.waveform.noise.NoiseCurve;

/**
 * The amplitude spectral density (ASD, the root of the PSD) that strain was divided by to whiten
 * it, at equal steps from 0 Hz. A value that is not a finite positive number means that the
 * frequency was removed.
 *
 * <p>Causal whitening also adds a phase: it multiplies d(f) = ∫ d(t) exp(-2πift) dt by exp(i phase)
 * / amplitude.
 */
@Supported
public final class AmplitudeSpectrum implements NoiseCurve {
  private static final long serialVersionUID = 1;

  private final double spacing;
  private final float[] values;
  private final float[] phases;

  /** For whitening with zero phase. The array is shared, not copied. */
  public AmplitudeSpectrum(double spacingHertz, float[] values) {
    this(spacingHertz, values, new float[0]);
  }

  /**
   * For whitening with a phase in radians at each frequency, or with an empty array for none. A
   * phase may wrap, but must change by under half a cycle from one frequency to the next.
   */
  public AmplitudeSpectrum(double spacingHertz, float[] values, float[] phases) {
    Require.that(
        phases.length == 0 || phases.length == values.length,
        "the number of phases",
        phases.length,
        "that of the amplitudes, " + values.length);
    for (float phase : phases) {
      Require.finite("a phase", phase);
    }
    this.phases = phases;
    this.spacing = Require.positive("the spectrum's spacing", spacingHertz);
    Require.that(values.length >= 2, "the spectrum's length", values.length, "at least 2");
    this.values = values;
  }

  /** A curve sampled every half hertz, up to the Nyquist frequency of whitened strain. */
  public static AmplitudeSpectrum of(NoiseCurve curve) {
    float[] values = new float[StrainSegment.SAMPLE_RATE + 1];
    for (int bin = 0; bin < values.length; bin++) {
      values[bin] = (float) curve.amplitude(bin / 2.0);
    }
    return new AmplitudeSpectrum(0.5, values);
  }

  /** A spectrum with the same frequencies and phases, and another amplitude in each bin. */
  public AmplitudeSpectrum withValues(IntToDoubleFunction amplitudeOfBin) {
    float[] changed = new float[values.length];
    for (int bin = 0; bin < changed.length; bin++) {
      changed[bin] = (float) amplitudeOfBin.applyAsDouble(bin);
    }
    return new AmplitudeSpectrum(spacing, changed, phases);
  }

  public double spacing() {
    return spacing;
  }

  public float[] values() {
    return values;
  }

  /** Empty if the whitening has zero phase. */
  public float[] phases() {
    return phases;
  }

  /** The phase that whitening added, in radians: linear between bins, and held beyond the last. */
  public double phase(double frequency) {
    if (phases.length == 0) {
      return 0;
    }
    double position = Math.max(0, Math.min(phases.length - 1, frequency / spacing));
    int bin = Math.min((int) position, phases.length - 2);
    return position == bin
        ? phases[bin]
        : phases[bin]
            + (position - bin) * Math.IEEEremainder(phases[bin + 1] - phases[bin], 2 * Math.PI);
  }

  @Override
  public double amplitude(double frequency) {
    return 1 / response(frequency);
  }

  /** The inverse of the amplitude, linear between bins; zero where nothing was kept. */
  public double response(double frequency) {
    double position = frequency / spacing;
    if (!(position >= 0 && position <= values.length - 1)) {
      return 0;
    }
    int bin = Math.min((int) position, values.length - 2);
    double x = position - bin;
    return (1 - x) * inverse(values[bin]) + x * inverse(values[bin + 1]);
  }

  private static double inverse(float value) {
    return value > 0 ? 1.0 / value : 0;
  }
}
