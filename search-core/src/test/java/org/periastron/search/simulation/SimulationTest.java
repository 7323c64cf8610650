package org.periastron.search.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

class SimulationTest {
  /** From LALSuite's ComputeDetAMResponse and TimeDelayFromEarthCenter. */
  @ParameterizedTest
  @CsvSource({
    "H1, 1126259462, 1.95, -1.27, 0.3, 0.68189046, 0.27079340, 0.014685527",
    "L1, 1126259462, 1.95, -1.27, 0.3, -0.44399407, -0.35095478, 0.007701123",
    "V1, 1187008882, 3.446, -0.408, 2.0, 0.30034655, 0.04683187, -0.006393017",
    "K1, 1400000140, 5.1, 0.7, 1.1, -0.84205085, -0.41719035, -0.019956996",
    "H1, 968654552, 0.2, 0.4, 2.9, -0.80660570, 0.04521007, -0.017028679",
    "E1, 1400000000, 2.1, -0.7, 0.4, -0.33310154, 0.06339957, -0.001723144",
    "E2, 1400000000, 2.1, -0.7, 0.4, 0.38055407, -0.14882893, -0.001690002",
    "E3, 1400000000, 2.1, -0.7, 0.4, -0.04745256, 0.08542935, -0.001704199",
    "H2, 1400000000, 2.1, -0.7, 0.4, 0.42094963, -0.50858093, 0.013835171",
    "I1, 1400000000, 2.1, -0.7, 0.4, -0.00642351, 0.47547272, 0.003461543",
    "G1, 1000000000, 4.0, 1.0, 0.5, 0.35897460, -0.39119172, -0.007464721"
  })
  void antennaPatternsAndDelaysAreThoseOfLalSuite(
      Interferometer site,
      long gps,
      double ra,
      double dec,
      double psi,
      double plus,
      double cross,
      double delay) {
    Interferometer.Response response =
        site.response(new SkyPosition(ra, dec, psi), GpsTime.of(gps, 0));

    assertThat(response.plus()).isCloseTo(plus, within(1e-6));
    assertThat(response.cross()).isCloseTo(cross, within(1e-6));
    assertThat(response.delay()).isCloseTo(delay, within(1e-8));
  }

  @Test
  void flatNoiseHasTheVarianceOfItsDensityInEverySecondOfABlock() {
    ColouredNoise noise = new ColouredNoise(f -> 2, 4096, 1, "H1");
    for (int second = 0; second < 8; second++) {
      assertThat(
              Arrays.stream(noise.second(second).samples()).map(x -> x * x).average().orElseThrow())
          .isCloseTo(4 * 2048, withinPercentage(8));
    }
  }

  @Test
  void noiseRepeatsWithItsSeedAndDiffersBetweenSeedsAndDetectors() {
    BiFunction<Integer, String, double[]> noise =
        (seed, detector) -> new ColouredNoise(f -> 1, 2048, seed, detector).second(5).samples();

    assertThat(noise.apply(1, "H1"))
        .isEqualTo(noise.apply(1, "H1"))
        .isNotEqualTo(noise.apply(2, "H1"))
        .isNotEqualTo(noise.apply(1, "L1"));
  }

  @Test
  void aCircularInjectionHasTheTextbookAmplitudeAndEndsOnTime() {
    Binary binary = Binary.withoutSpin(6, 5);
    Injection injection =
        new Injection(
            binary,
            ReferenceOrbit.at(20, 0),
            new Observer(0, 0, 100),
            new SkyPosition(1.95, -1.27, 0.3),
            GpsTime.of(1126259462, 0),
            OptionalDouble.empty());
    InjectedSignal signal =
        InjectedSignal.of(
                injection,
                WaveformModel.ECCENTRIC_3_5PN,
                Interferometer.H1,
                4096,
                1126259400,
                1126259470)
            .orElseThrow();
    RawSecond early = new RawSecond(1126259462 - 16, new double[4096]);
    RawSecond last = new RawSecond(1126259462, new double[4096]);
    signal.addTo(early);
    signal.addTo(last);

    // h = (Mc / D) (5 Mc / τ)^(1/4) at leading order, τ before the end.
    double chirpSeconds = binary.chirpMass() * 4.925491e-6;
    double expected =
        Math.hypot(0.68189, 0.27079)
            * chirpSeconds
            / 1.029271e16
            * Math.pow(5 * chirpSeconds / 15, 0.25);
    assertThat(Arrays.stream(early.samples()).max().orElseThrow())
        .isCloseTo(expected, withinPercentage(2));
    int peak =
        IntStream.range(0, 4096)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(last.samples()[i])))
            .orElseThrow();
    assertThat(peak / 4096.0).isCloseTo(0.014685, within(0.006));
  }
}
