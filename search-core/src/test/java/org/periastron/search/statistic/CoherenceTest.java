package org.periastron.search.statistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.Whitened;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.strain.GpsTime;

class CoherenceTest {
  private static final double HERTZ = 75;
  private static final double BANDWIDTH = 40;

  @SuppressWarnings("ArrayRecordComponent")
  private record Source(double[] delays, Complex[] responses) {}

  @ParameterizedTest
  @CsvSource({"H1 L1, 0.15", "H1 V1, 0.3", "H1 L1 V1, 0.5"})
  void forSignalsItIsThePlainMeanOverRandomSources(String names, double medianError) {
    List<String> detectors = List.of(names.split(" "));
    Random random = new Random(1);
    List<Source> sources = Stream.generate(() -> source(detectors, random)).limit(100_000).toList();
    Coherence coherence = new Coherence(detectors);
    int n = detectors.size();
    double[] sensitivity =
        n == 2 ? new double[] {1.16, Math.sqrt(2 - 1.16 * 1.16)} : new double[] {1, 1, 1};
    List<Double> errors = new ArrayList<>();
    while (errors.size() < 21) {
      Source signal = source(detectors, random);
      double[] snr =
          IntStream.range(0, n)
              .mapToDouble(k -> 9 * sensitivity[k] * signal.responses[k].abs())
              .toArray();
      if (StatUtils.min(snr) > 4) {
        double[] phases =
            Arrays.stream(signal.responses)
                .mapToDouble(r -> r.getArgument() + 0.2 * random.nextGaussian())
                .toArray();
        SignalTerms[] peaks =
            IntStream.range(0, n)
                .mapToObj(k -> peak(snr[k], sensitivity[k], 0, 0))
                .toArray(SignalTerms[]::new);
        long[] times =
            Arrays.stream(signal.delays).mapToLong(delay -> Math.round(1e9 * delay)).toArray();
        double expected = Math.min(coherence.most(), oracle(sources, peaks, signal.delays, phases));
        errors.add(Math.abs(coherence.of(peaks, times, phases, 1, -30) - expected));
      }
    }
    assertThat(errors.stream().sorted().toList().get(10)).isLessThan(medianError);
  }

  @Test
  void theLigoDetectorsSeeOppositePhasesAndADetectorOfUnknownPlaceAny() {
    SignalTerms[] peaks = {peak(6, 1, 0, 0), peak(6, 1, 0, 0)};
    long[] times = {0, 3_000_000};
    double[] opposite = {0, Math.PI};
    double[] same = {0, 0};
    Coherence ligo = new Coherence(List.of("H1", "L1"));
    Coherence unknown = new Coherence(List.of("H1", "X9"));
    assertThat(ligo.of(peaks, times, opposite, 1, -30) - ligo.of(peaks, times, same, 1, -30))
        .isGreaterThan(4);
    assertThat(unknown.of(peaks, times, opposite, 1, -30))
        .isFinite()
        .isEqualTo(unknown.of(peaks, times, same, 1, -30));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 2, 1", "6, 9, 0.2", "6, 9, 3", "30, 4, 1.5"})
  void theCommonAnomalyIsTheMeanOverIt(double first, double second, double apart) {
    double mean =
        IntStream.range(0, 2000)
            .mapToDouble(step -> 2 * Math.PI * step / 2000)
            .map(
                l ->
                    Math.exp(
                        -first * (1 - Math.cos(l - 1)) - second * (1 - Math.cos(l - 1 - apart))))
            .average()
            .orElseThrow();
    assertThat(
            CommonAnomaly.of(
                    new SignalTerms[] {peak(6, 1, 1, first), peak(6, 1, 1 + apart, second)}, 1)
                .logMean())
        .isCloseTo(Math.log(mean), within(0.005));
  }

  /** The formula as it is written, over the mean for one detector. */
  private static double oracle(
      List<Source> sources, SignalTerms[] peaks, double[] times, double[] phases) {
    double sum = 0;
    double alone = 0;
    for (Source source : sources) {
      Complex overlap = Complex.ZERO;
      double norm = 0;
      double late = 0;
      double squaredSnr = 0;
      for (int k = 0; k < peaks.length; k++) {
        Complex w = source.responses[k].multiply(peaks[k].sensitivity());
        double delta = source.delays[k] - times[k];
        overlap =
            overlap.add(
                w.conjugate()
                    .multiply(
                        ComplexUtils.polar2Complex(
                            peaks[k].snr(), phases[k] + 2 * Math.PI * HERTZ * delta)));
        norm += w.abs() * w.abs();
        squaredSnr += peaks[k].snr() * peaks[k].snr();
        for (int l = 0; l < k; l++) {
          late +=
              w.abs()
                  * peaks[k].snr()
                  * source.responses[l].abs()
                  * peaks[l].sensitivity()
                  * peaks[l].snr()
                  * Math.pow(2 * Math.PI * BANDWIDTH * (delta - source.delays[l] + times[l]), 2);
        }
      }
      sum +=
          Math.pow(norm, 1.5)
              * Math.exp(((overlap.abs() * overlap.abs() - late) / norm - squaredSnr) / 2);
      alone += Math.pow(source.responses[0].abs(), 3);
    }
    return Math.log(sum / alone);
  }

  private static Source source(List<String> detectors, Random random) {
    SkyPosition sky =
        new SkyPosition(
            random.nextDouble(2 * Math.PI),
            Math.asin(random.nextDouble(-1, 1)),
            random.nextDouble(Math.PI));
    double cosine = random.nextDouble(-1, 1);
    List<Interferometer.Response> seen =
        detectors.stream()
            .map(name -> Interferometer.named(name).response(sky, GpsTime.of(Whitened.START, 0)))
            .toList();
    return new Source(
        seen.stream().mapToDouble(Interferometer.Response::delay).toArray(),
        seen.stream()
            .map(one -> new Complex(one.plus() * (1 + cosine * cosine) / 2, -one.cross() * cosine))
            .toArray(Complex[]::new));
  }

  private static SignalTerms peak(
      double snr, double sensitivity, double anomaly, double curvature) {
    return new SignalTerms(
        false,
        0,
        (float) snr,
        0,
        (float) sensitivity,
        (float) HERTZ,
        (float) BANDWIDTH,
        (float) anomaly,
        (float) curvature,
        0);
  }
}
