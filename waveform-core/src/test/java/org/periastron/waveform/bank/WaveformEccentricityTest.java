package org.periastron.waveform.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.source.Binary;

class WaveformEccentricityTest {
  /**
   * The expected values are from gw_eccentricity's method Amplitude at 20 Hz, on the face-on output
   * of the waveform command, transformed to the time domain.
   */
  @ParameterizedTest
  @CsvSource({
    "eccentric-imr, 10, 8, 0, 0.2, 10, 0.1019",
    "eccentric-imr, 15, 11, 0.3, 0.5, 10, 0.3469",
    "eccentric-imr, 30, 20, 0, 0.3, 8, 0.1512",
    "eccentric-imr, 35, 30, 0, 0.12, 8, 0.0570",
    "eccentric-3.5pn, 10, 10, 0, 0.05, 12, 0.0253"
  })
  void itIsWhatGwEccentricityReadsOffTheWaveform(
      String model,
      double mass1,
      double mass2,
      double spin,
      double eccentricity,
      double hertz,
      double expected) {
    Template template = new Template(0, new Binary(mass1, mass2, spin, 0), eccentricity, hertz);

    assertThat(WaveformEccentricity.of(template, WaveformModel.named(model), 20).standard())
        .isCloseTo(expected, within(0.001));
  }

  /** The definition is made so (Shaikh et al. 2023). */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.3, 0.7})
  void farFromTheMergerItIsKeplersEccentricity(double eccentricity) {
    Template template = new Template(0, Binary.withoutSpin(1, 1), eccentricity, 0.01);

    assertThat(WaveformEccentricity.of(template, WaveformModel.ECCENTRIC_3PN, 0.01).standard())
        .isCloseTo(eccentricity, within(0.001));
  }
}
