package org.periastron.search.likelihood;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Phasor;
import org.periastron.waveform.signal.Windows;

/**
 * One source held against each detector's strain, with the amplitude and phase that fit best there.
 */
public final class Fit {
  /** The traces are this long, in seconds. They end where the strain does. */
  private static final int SECONDS = BandGrid.SHORTEST;

  /** The chi-squared has this many slices of equal power. */
  private static final int SLICES = 12;

  private final EventLikelihood event;
  private final BandedTemplate template;
  private final double anomaly;
  private final Norms norms;
  private final double[] times;

  /** By detector and then by harmonic, (d | h_j) by row, with the mean anomaly's turn. */
  private final Complex[][][] rows;

  /**
   * Whitened strain and a whitened template, of unit noise variance, at 2,048 Hz from {@code start}
   * seconds after the epoch.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Trace(String detector, double start, double[] strain, double[] template) {}

  public Fit(EventLikelihood event, Source source) {
    this.event = event;
    template = event.whole(source.template()).orElseThrow();
    anomaly = source.meanAnomaly();
    double time = source.time().secondsSince(event.epoch);
    norms = new Norms(event.antennas, template, time);
    times =
        event.antennas.stream()
            .mapToDouble(antenna -> time + antenna.site.response(source.sky(), event.epoch).delay())
            .toArray();
    rows = new Complex[times.length][template.harmonics().size()][];
    for (int d = 0; d < times.length; d++) {
      for (int h = 0; h < rows[d].length; h++) {
        BandedHarmonic harmonic = template.harmonics().get(h);
        double[] sums = event.antennas.get(d).rows(harmonic, times[d]);
        Complex turn = ComplexUtils.polar2Complex(1, (2 - harmonic.j()) * anomaly);
        rows[d][h] =
            IntStream.range(0, sums.length / 2)
                .mapToObj(row -> new Complex(sums[2 * row], sums[2 * row + 1]).multiply(turn))
                .toArray(Complex[]::new);
      }
    }
  }

  /** A detector's matched-filter SNR. */
  public double snr(int d) {
    return amplitude(d).abs() * Math.sqrt(norms.at(d, anomaly));
  }

  public double networkSnr() {
    return Math.sqrt(IntStream.range(0, times.length).mapToDouble(d -> Math.pow(snr(d), 2)).sum());
  }

  /**
   * By j, the SNR that each harmonic should have in the network, and the SNR that the strain has in
   * step with it once the other harmonics are taken out. Noise moves the second by 1.
   */
  public Map<Integer, HarmonicSnr> harmonics() {
    Map<Integer, HarmonicSnr> snrs = new TreeMap<>();
    for (int h = 0; h < template.harmonics().size(); h++) {
      double expected = 0;
      double residual = 0;
      for (int d = 0; d < times.length; d++) {
        Complex A = amplitude(d);
        expected += A.abs() * A.abs() * norms.powers[d][h];
        residual +=
            A.conjugate().multiply(sum(Arrays.stream(rows[d][h]))).getReal()
                - A.abs() * A.abs() * withTheWhole(d, h);
      }
      snrs.put(
          template.harmonics().get(h).j(),
          new HarmonicSnr(
              Math.sqrt(expected), expected > 0 ? (expected + residual) / Math.sqrt(expected) : 0));
    }
    return snrs;
  }

  /** What a harmonic should have, and what it has. */
  public record HarmonicSnr(double expected, double measured) {}

  /**
   * The chance that noise spreads a detector's SNR as unevenly over frequency: the chi-squared test
   * of Allen 2005.
   */
  public double chiSquaredChance(int d) {
    double[] powers = new double[BandGrid.ROWS.length];
    Antenna antenna = event.antennas.get(d);
    for (BandedHarmonic harmonic : template.harmonics()) {
      for (int band = harmonic.from; band < harmonic.to; band++) {
        powers[harmonic.grid.rows[band]] +=
            harmonic.power(band, antenna.banded(harmonic.grid), antenna.strain, times[d]);
      }
    }
    double total = StatUtils.sum(powers);
    int[] slices = new int[powers.length];
    double below = 0;
    for (int row = 0; row < powers.length; row++) {
      slices[row] = (int) Math.min(SLICES - 1, SLICES * (below + powers[row] / 2) / total);
      below += powers[row];
    }
    double chiSquared = 0;
    int filled = 0;
    for (int slice : IntStream.of(slices).distinct().toArray()) {
      IntPredicate inside = row -> slices[row] == slice;
      double variance = new Norms(event.antennas, template, times[d], inside).at(d, anomaly);
      if (variance > 0) {
        Complex part =
            sum(
                Arrays.stream(rows[d])
                    .flatMap(
                        harmonic ->
                            IntStream.range(0, slices.length)
                                .filter(inside)
                                .mapToObj(row -> harmonic[row])));
        chiSquared += Math.pow(part.subtract(amplitude(d).multiply(variance)).abs(), 2) / variance;
        filled++;
      }
    }
    return filled < 2 ? 1 : Gamma.regularizedGammaQ(filled - 1, chiSquared / 2);
  }

  /**
   * The share of the template's power in a detector that lies on gates, and on any strain that is
   * unusable.
   */
  public Loss loss(int d) {
    Antenna antenna = event.antennas.get(d);
    BandedHarmonic dominant = template.dominant();
    double total = 0;
    double gated = 0;
    for (int band = dominant.from; band < dominant.to; band++) {
      double power = Math.pow(dominant.sizes[band], 2) * antenna.banded(dominant.grid).powers[band];
      double time = Math.min(0, dominant.times[band]) + times[d];
      double half = Math.abs(dominant.duration(band)) / 2;
      total += power;
      gated += power * antenna.strain.gated(time - half, time + half);
    }
    return new Loss(gated / total, 1 - (norms.powers[d][0] + gated) / total);
  }

  /** Shares of a template's power. */
  public record Loss(double gated, double missing) {}

  /**
   * The last seconds of a detector's strain and of the fitted template, both whitened with zero
   * phase.
   */
  public Trace trace(int d) {
    EventStrain strain = event.antennas.get(d).strain;
    AmplitudeSpectrum spectrum = strain.spectrumAt(0);
    double start = strain.end() - SECONDS;
    double[] fitted = new double[SECONDS * SAMPLE_RATE];
    for (BandedHarmonic harmonic : template.harmonics()) {
      Complex A =
          amplitude(d).multiply(ComplexUtils.polar2Complex(1, (harmonic.j() - 2) * anomaly));
      for (int band = harmonic.from; band < harmonic.to; band++) {
        double time = Math.min(0, harmonic.times[band]) + times[d];
        // The template fades in over the first second, so that a long one does not wrap round.
        addBand(
            harmonic,
            band,
            A.multiply(Windows.ramp(time - start) * strain.usable(time, time)),
            times[d] - start,
            spectrum,
            fitted);
      }
    }
    double[] data = strain.transform(SECONDS);
    for (int i = 2; i < data.length; i += 2) {
      Phasor.put(data[i], data[i + 1], -spectrum.phase(i / 2.0 / SECONDS), data, i);
    }
    return new Trace(strain.detector(), start, samples(data), samples(fitted));
  }

  private static void addBand(
      BandedHarmonic harmonic,
      int band,
      Complex A,
      double end,
      AmplitudeSpectrum spectrum,
      double[] into) {
    double centre = harmonic.grid.centre(band);
    double[] term = new double[2];
    for (int bin = (int) Math.ceil(harmonic.grid.edges[band] * SECONDS);
        bin < harmonic.grid.edges[band + 1] * SECONDS;
        bin++) {
      double f = (double) bin / SECONDS;
      double size = harmonic.sizes[band] * Math.pow(f / centre, -7.0 / 6) * spectrum.response(f);
      Phasor.put(
          size * A.getReal(),
          size * A.getImaginary(),
          harmonic.phases[band] - 2 * Math.PI * ((f - centre) * harmonic.times[band] + f * end),
          term,
          0);
      into[2 * bin] += term[0];
      into[2 * bin + 1] += term[1];
    }
  }

  /** The inverse of {@link EventStrain#transform}. */
  private static double[] samples(double[] spectrum) {
    Fourier.plan(spectrum.length).realInverse(spectrum, true);
    return MathArrays.scale(Math.sqrt(2.0 * SAMPLE_RATE), spectrum);
  }

  /** (d | h) / (h | h). */
  private Complex amplitude(int d) {
    double norm = norms.at(d, anomaly);
    return norm > 0
        ? sum(Arrays.stream(rows[d]).flatMap(Arrays::stream)).divide(norm)
        : Complex.ZERO;
  }

  /** Re (h | h_j): half of what σ² gains from a harmonic and its own σ² together. */
  private double withTheWhole(int d, int h) {
    List<BandedHarmonic> rest = new ArrayList<>(template.harmonics());
    rest.remove(h);
    double without =
        new Norms(event.antennas, new BandedTemplate(template.template(), rest), times[d])
            .at(d, anomaly);
    return (norms.at(d, anomaly) - without + norms.powers[d][h]) / 2;
  }

  private static Complex sum(Stream<Complex> terms) {
    return terms.reduce(Complex.ZERO, Complex::add);
  }
}
