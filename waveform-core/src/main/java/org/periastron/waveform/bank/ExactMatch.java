package org.periastron.waveform.bank;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;

/**
 * Matches at full resolution: on a grid fine enough for the signals' whole length, and over every
 * shift in time. It shares no shortcut with placement, and so can judge it.
 */
public final class ExactMatch {
  private static final int ANOMALIES = 128;

  private final MatchSettings settings;
  private final int seconds;

  /**
   * A template's whitened harmonics from 0 Hz to their ends, by j, on the scale that gives the
   * dominant one a unit norm.
   */
  public static final class Spectrum {
    private final double[] values;
    private final Map<Integer, double[]> harmonics;

    private Spectrum(Map<Integer, double[]> harmonics) {
      this.harmonics = harmonics;
      values = Objects.requireNonNull(harmonics.get(2));
    }
  }

  /** For templates that last about as long as this one, or less. */
  public ExactMatch(MatchSettings settings, Template longest) {
    this.settings = settings;
    // A heavy binary is brief, but its band is narrow: it ends at 4,400 Hz over its mass, so as
    // many seconds as it has solar masses give it 4,400 bins. A ringdown ends nine times as high.
    seconds =
        Fourier.powerOfTwoAtLeast(
            Math.max(
                1.3 * longest.roughDuration(settings.lowFrequency()) + 2,
                longest.binary().totalMass() / (settings.model().hasMerger() ? 9 : 1)));
  }

  /** Empty for a template with no inspiral in the band. */
  public Optional<Spectrum> spectrum(Template template) {
    Optional<Waveform> waveform = settings.waveform(template);
    Optional<double[]> dominant = waveform.flatMap(signal -> whitened(signal, 2));
    if (dominant.isEmpty()) {
      return Optional.empty();
    }
    double norm = norm(dominant.get());
    Map<Integer, double[]> harmonics = new TreeMap<>(Map.of(2, dominant.get()));
    for (int j : settings.sides(template)) {
      whitened(waveform.orElseThrow(), j)
          .filter(side -> Math.pow(norm(side) / norm, 2) >= SideHarmonics.USEFUL)
          .ifPresent(side -> harmonics.put(j, side));
    }
    harmonics.values().forEach(values -> Arrays.setAll(values, i -> values[i] / norm));
    return Optional.of(new Spectrum(harmonics));
  }

  private Optional<double[]> whitened(Waveform waveform, int j) {
    return waveform
        .harmonic(new Line(j, 2), settings.lowFrequency(), MatchSettings.HIGH_FREQUENCY)
        .map(this::whitened);
  }

  private double[] whitened(Harmonic harmonic) {
    double[] values = new double[2 * (int) Math.ceil(harmonic.highestFrequency() * seconds)];
    for (int bin = (int) (settings.lowFrequency() * seconds); 2 * bin < values.length; bin++) {
      double f = (double) bin / seconds;
      if (f >= harmonic.lowestFrequency()) {
        harmonic.putPlus(f, 1 / settings.noise().amplitude(f), 0, values, 2 * bin);
      }
    }
    return values;
  }

  /**
   * The match of a signal at a mean anomaly, with a template at its best one. The overlaps of the
   * harmonics count in both norms.
   */
  public double match(Spectrum signal, double meanAnomaly, Spectrum template) {
    if (signal.harmonics.size() + template.harmonics.size() == 2) {
      return match(signal, template);
    }
    double[] strain = sum(signal, meanAnomaly);
    Map<Integer, double[]> products = new TreeMap<>();
    template.harmonics.forEach((j, values) -> products.put(j, product(strain, values)));
    // The squared norm at a mean anomaly l is the sum over d of Re[overlaps[d] exp(i d l)].
    Complex[] overlaps = new Complex[8];
    Arrays.fill(overlaps, Complex.ZERO);
    template.harmonics.forEach(
        (j, a) ->
            template.harmonics.forEach(
                (k, b) -> {
                  if (j >= k) {
                    overlaps[j - k] =
                        overlaps[j - k].add(valueAt(product(a, b), 0).multiply(j > k ? 2 : 1));
                  }
                }));
    return maximise(
            product(strain, template.values), 3, share -> bestAnomaly(products, overlaps, share))
        / norm(strain);
  }

  private static double bestAnomaly(
      Map<Integer, double[]> products, Complex[] overlaps, double share) {
    Map<Integer, Complex> z = new TreeMap<>();
    products.forEach((j, product) -> z.put(j, valueAt(product, share)));
    double best = 0;
    for (int step = 0; step < ANOMALIES; step++) {
      double l = 2 * Math.PI * step / ANOMALIES;
      Complex sum = Complex.ZERO;
      double squared = 0;
      for (Map.Entry<Integer, Complex> one : z.entrySet()) {
        sum = sum.add(one.getValue().multiply(ComplexUtils.polar2Complex(1, -one.getKey() * l)));
      }
      for (int d = 0; d < overlaps.length; d++) {
        squared += overlaps[d].multiply(ComplexUtils.polar2Complex(1, d * l)).getReal();
      }
      best = Math.max(best, sum.abs() / Math.sqrt(squared));
    }
    return best;
  }

  private static double[] sum(Spectrum spectrum, double meanAnomaly) {
    int length = spectrum.harmonics.values().stream().mapToInt(one -> one.length).max().orElse(0);
    double[] sum = new double[length];
    spectrum.harmonics.forEach(
        (j, values) -> {
          double cos = Math.cos(j * meanAnomaly);
          double sin = Math.sin(j * meanAnomaly);
          for (int i = 0; i < values.length; i += 2) {
            sum[i] += values[i] * cos - values[i + 1] * sin;
            sum[i + 1] += values[i] * sin + values[i + 1] * cos;
          }
        });
    return sum;
  }

  private static double norm(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(x -> x * x).sum());
  }

  /** The match of the dominant harmonics. */
  public double match(Spectrum first, Spectrum second) {
    double[] product = product(first.values, second.values);
    return maximise(product, 1, share -> valueAt(product, share).abs());
  }

  private static double[] product(double[] a, double[] b) {
    double[] product = new double[Math.min(a.length, b.length)];
    for (int i = 0; i < product.length; i += 2) {
      product[i] = a[i] * b[i] + a[i + 1] * b[i + 1];
      product[i + 1] = a[i + 1] * b[i] - a[i] * b[i + 1];
    }
    return product;
  }

  /**
   * The top of a function of the shift in time, within some samples of where a product's transform
   * peaks.
   */
  private static double maximise(double[] product, int samples, DoubleUnaryOperator ofShare) {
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
            new SearchInterval(-samples, samples),
            new UnivariateObjectiveFunction(
                offset -> ofShare.applyAsDouble((around + offset) / size)))
        .getValue();
  }

  private static double power(double[] series, int n) {
    return series[2 * n] * series[2 * n] + series[2 * n + 1] * series[2 * n + 1];
  }

  /** The inverse transform at any share of its length, by Horner's rule. */
  private static Complex valueAt(double[] product, double share) {
    double cos = Math.cos(2 * Math.PI * share);
    double sin = Math.sin(2 * Math.PI * share);
    double re = 0;
    double im = 0;
    for (int i = product.length - 2; i >= 0; i -= 2) {
      double turned = re * cos - im * sin + product[i];
      im = re * sin + im * cos + product[i + 1];
      re = turned;
    }
    return new Complex(re, im);
  }
}
