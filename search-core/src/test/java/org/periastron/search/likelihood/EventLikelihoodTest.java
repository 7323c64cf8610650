package org.periastron.search.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.SkySignal;
import org.periastron.search.Whitened;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;

class EventLikelihoodTest {
  private static final List<String> DETECTORS = List.of("H1", "L1");
  private static final int DRAWS = 600_000;

  /** The lines with m = 0 and -2, which no template has, hold under 0.3% of the SNR here. */
  @ParameterizedTest
  @CsvSource({
    "eccentric-imr, 1.5, 1.3, 0.2, 256",
    "eccentric-imr, 10, 1.5, 0.3, 128",
    "eccentric-imr, 12, 9, 0.35, 32",
    "eccentric-imr, 40, 30, 0.3, 16",
    "eccentric-imr, 120, 90, 0, 16",
    "eccentric-3.5pn, 6, 4, 0.25, 64",
    "tessmer-schaefer, 6, 4, 0.1, 64"
  })
  void aNoiselessSignalHasItsOptimalSnrAndLeavesNoResidual(
      String name, double mass1, double mass2, double eccentricity, int seconds) {
    WaveformModel model = WaveformModel.named(name).withAmplitudes("quadrupole");
    SkySignal signal =
        SkySignal.of(model, Binary.withoutSpin(mass1, mass2), eccentricity, seconds)
            .atSnr(20, DETECTORS);
    EventLikelihood event =
        likelihood(signal, DETECTORS, 0.1, detector -> new float[seconds * SAMPLE_RATE]);

    Fit fit = new Fit(event, signal.source());
    Profile profile = new Profile(event, event.whole(signal.source().template()).orElseThrow());

    assertThat(fit.networkSnr()).isBetween(0.99 * 20, 1.002 * 20);
    assertThat(Math.sqrt(profile.squaredSnr())).isBetween(0.985 * 20, 1.002 * 20);
    // The simulated source is switched on too late for the highest harmonics to be whole.
    assertThat(new TreeMap<>(fit.harmonics()).headMap(7).values())
        .allSatisfy(snr -> assertThat(snr.measured()).isCloseTo(snr.expected(), within(0.5)));
    assertThat(fit.chiSquaredChance(0)).isGreaterThan(0.999);
    Fit.Trace trace = fit.trace(0);
    // The last 3 s before the event.
    double[] residual = MathArrays.ebeSubtract(trace.strain(), trace.template());
    assertThat(StatUtils.sumSq(residual, 3 * SAMPLE_RATE, 4 * SAMPLE_RATE))
        .isLessThan(0.02 * StatUtils.sumSq(trace.strain()));
  }

  @Test
  void aTemplateIsNormalisedByThePartOfItThatLiesOnStrain() {
    SkySignal signal =
        SkySignal.of(WaveformModel.ECCENTRIC_IMR, Binary.withoutSpin(3, 2), 0, 64)
            .atSnr(20, List.of("H1"));
    List<StrainSegment> late =
        Whitened.segments("H1", signal.addTo(new float[64 * SAMPLE_RATE], "H1")).subList(55, 64);
    double left = StatUtils.sumSq(signal.in("H1"), 55 * SAMPLE_RATE, 9 * SAMPLE_RATE);

    Fit fit = new Fit(likelihood(signal, 0.1, List.of(late)), signal.source());

    assertThat(left / 400).isBetween(0.5, 0.9);
    assertThat(fit.networkSnr()).isCloseTo(Math.sqrt(left), withinPercentage(1));
    assertThat(fit.loss(0).missing()).isCloseTo(1 - left / 400, within(0.02));
  }

  /** The oracle draws all seven parameters from their priors, and correlates in the time domain. */
  @ParameterizedTest
  @ValueSource(strings = {"H1", "H1,L1", "H1,L1,V1"})
  void theCoherentIntegralIsTheMeanOfTheLikelihoodOverThePrior(String network) {
    List<String> detectors = List.of(network.split(",", -1));
    SkySignal signal =
        SkySignal.of(WaveformModel.ECCENTRIC_IMR, Binary.withoutSpin(60, 50), 0, 8)
            .atSnr(6.5, detectors);
    double distance = signal.injection().observer().distanceMpc();
    Range distances = new Range(distance / 2, 1.3 * distance);
    EventLikelihood event =
        likelihood(signal, detectors, 0.01, detector -> new float[8 * SAMPLE_RATE]);
    Profile profile = new Profile(event, event.whole(signal.source().template()).orElseThrow());

    CoherentIntegral integral =
        new CoherentIntegral(event, profile, distances, 200, new SplittableRandom(1));

    Weights oracle = new Weights(bruteForce(signal, detectors, distances));
    assertThat(oracle.effectiveCount()).isGreaterThan(60);
    assertThat(integral.logLikelihood())
        .isCloseTo(
            oracle.logSum() - Math.log(DRAWS),
            within(3 * Math.sqrt(1 / oracle.effectiveCount() + 1 / integral.effectiveDraws())));
  }

  /** ln L of each draw, already averaged over the phase. */
  private static double[] bruteForce(SkySignal signal, List<String> detectors, Range distances) {
    Harmonic template =
        signal
            .source()
            .template()
            .waveform(signal.model(), Extent.FROM_REFERENCE)
            .harmonic(Line.DOMINANT, 20, 1000)
            .orElseThrow();
    int fine = 16;
    double variance = 0;
    List<double[]> products = new ArrayList<>();
    for (String detector : detectors) {
      double[] data = signal.in(detector);
      Fourier.plan(data.length).realForward(data);
      double[] product = new double[2 * fine * data.length];
      variance = 0;
      for (int bin = 20 * 8; bin < 1000 * 8; bin++) {
        Complex h = template.at(bin / 8.0).plus().divide(Whitened.NOISE.amplitude(bin / 8.0));
        Complex term =
            new Complex(data[2 * bin], data[2 * bin + 1])
                .multiply(h.conjugate())
                .multiply(4.0 / 8 / Math.sqrt(2.0 * SAMPLE_RATE));
        product[2 * bin] = term.getReal();
        product[2 * bin + 1] = term.getImaginary();
        variance += 4.0 / 8 * h.abs() * h.abs();
      }
      Fourier.plan(product.length / 2).complexInverse(product, false);
      products.add(product);
    }
    SplittableRandom random = new SplittableRandom(2);
    GpsTime end = signal.injection().endTime();
    double[] logs = new double[DRAWS];
    for (int i = 0; i < DRAWS; i++) {
      SkyPosition sky =
          new SkyPosition(
              random.nextDouble(2 * Math.PI),
              Math.asin(random.nextDouble(-1, 1)),
              random.nextDouble(Math.PI));
      double C = random.nextDouble(-1, 1);
      double D =
          Math.cbrt(random.nextDouble(Math.pow(distances.low(), 3), Math.pow(distances.high(), 3)));
      double time = Whitened.secondsFromStart(end) + random.nextDouble(-0.01, 0.01);
      Complex sum = Complex.ZERO;
      for (int d = 0; d < detectors.size(); d++) {
        Interferometer.Response seen = Interferometer.valueOf(detectors.get(d)).response(sky, end);
        Complex A = new Complex(seen.plus() * (1 + C * C) / 2 / D, -seen.cross() * C / D);
        int n = 2 * (int) Math.round((time + seen.delay()) * fine * SAMPLE_RATE);
        sum =
            sum.add(
                A.conjugate().multiply(new Complex(products.get(d)[n], products.get(d)[n + 1])));
        logs[i] -= A.abs() * A.abs() * variance / 2;
      }
      // I₀(x) is exp(x) / √(2πx) to 1% wherever the likelihood matters.
      logs[i] += sum.abs() - 0.5 * Math.log(1 + 2 * Math.PI * sum.abs());
    }
    return logs;
  }

  private static EventLikelihood likelihood(
      SkySignal signal, List<String> detectors, double window, Function<String, float[]> noise) {
    return likelihood(
        signal,
        window,
        detectors.stream()
            .map(name -> Whitened.segments(name, signal.addTo(noise.apply(name), name)))
            .toList());
  }

  private static EventLikelihood likelihood(
      SkySignal signal, double window, List<List<StrainSegment>> strain) {
    double chirpMass = signal.injection().binary().chirpMass();
    EventLikelihood.Signals signals =
        new EventLikelihood.Signals(
            signal.model(),
            EventLikelihood.ALL_HARMONICS,
            20,
            new Template(0, Binary.withoutSpin(chirpMass, chirpMass), 0));
    GpsTime epoch = signal.injection().endTime();
    return new EventLikelihood(
        strain.stream()
            .map(
                own ->
                    EventStrain.of(own, epoch, signals.seconds(), Optional.empty()).orElseThrow())
            .toList(),
        epoch,
        window,
        signals);
  }
}
