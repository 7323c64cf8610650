package org.periastron.waveform.bank;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.source.Line;

/**
 * Matches at full resolution: on a grid fine enough for the signals' whole length, and over every
 * shift in time. It shares no shortcut with placement, and so can judge it.
 */
public final class ExactMatch {
  private final MatchSettings settings;
  private final int seconds;

  /** A template's whitened spectrum, of unit norm, from 0 Hz to its end. */
  public static final class Spectrum {
    private final double[] values;

    private Spectrum(double[] values) {
      this.values = values;
    }
  }

  /** For templates that last about as long as this one, or less. */
  public ExactMatch(MatchSettings settings, Template longest) {
    this.settings = settings;
    // A heavy binary is brief, but its band is narrow: it ends at 4,400 Hz over its mass, so as
    // many
    // seconds as it has solar masses give it 4,400 bins.
    seconds =
        Fourier.powerOfTwoAtLeast(
            Math.max(
                1.3 * longest.roughDuration(settings.lowFrequency()) + 2,
                longest.binary().totalMass()));
  }

  /** Empty for a template with no inspiral in the band. */
  public Optional<Spectrum> spectrum(Template template) {
    return settings
        .waveform(template)
        .flatMap(
            waveform ->
                waveform.harmonic(
                    Line.DOMINANT, settings.lowFrequency(), MatchSettings.HIGH_FREQUENCY))
        .map(
            harmonic -> {
              double[] values =
                  new double[2 * (int) Math.ceil(harmonic.highestFrequency() * seconds)];
              for (int bin = (int) (settings.lowFrequency() * seconds);
                  2 * bin < values.length;
                  bin++) {
                double f = (double) bin / seconds;
                if (f >= harmonic.lowestFrequency()) {
                  harmonic.putPlus(f, 1 / settings.noise().amplitude(f), 0, values, 2 * bin);
                }
              }
              double norm = Math.sqrt(Arrays.stream(values).map(x -> x * x).sum());
              Arrays.setAll(values, i -> values[i] / norm);
              return new Spectrum(values);
            });
  }

  public double match(Spectrum first, Spectrum second) {
    double[] a = first.values;
    double[] b = second.values;
    double[] product = new double[Math.min(a.length, b.length)];
    for (int i = 0; i < product.length; i += 2) {
      product[i] = a[i] * b[i] + a[i + 1] * b[i + 1];
      product[i + 1] = a[i + 1] * b[i] - a[i] * b[i + 1];
    }
    int size = Fourier.powerOfTwoAtLeast(product.length / 2.0);
    double[] series = Arrays.copyOf(product, 2 * size);
    Fourier.plan(size).complexInverse(series, false);
    int peak = 0;
    for (int n = 0; n < size; n++) {
      peak = power(series, n) > power(series, peak) ? n : peak;
    }
    int around = peak;
    return new BrentOptimizer(1e-10, 0.003)
        .optimize(
            new MaxEval(100),
            GoalType.MAXIMIZE,
            new SearchInterval(-1, 1),
            new UnivariateObjectiveFunction(
                offset -> magnitudeAt(product, (around + offset) / size)))
        .getValue();
  }

  private static double power(double[] series, int n) {
    return series[2 * n] * series[2 * n] + series[2 * n + 1] * series[2 * n + 1];
  }

  /** The inverse transform at any share of its length, by Horner's rule. */
  private static double magnitudeAt(double[] product, double share) {
    double cos = Math.cos(2 * Math.PI * share);
    double sin = Math.sin(2 * Math.PI * share);
    double re = 0;
    double im = 0;
    for (int i = product.length - 2; i >= 0; i -= 2) {
      double turned = re * cos - im * sin + product[i];
      im = re * sin + im * cos + product[i + 1];
      re = turned;
    }
    return Math.hypot(re, im);
  }
}
