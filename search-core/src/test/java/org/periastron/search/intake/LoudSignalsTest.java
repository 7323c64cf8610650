package org.periastron.search.intake;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.Mergers;
import org.periastron.search.RawStrain;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** A loud signal is not gated, refused, scaled down or whitened away. */
@Tag("slow")
class LoudSignalsTest {
  /**
   * Harmonics above the sixth hold up to a tenth of an eccentric signal's SNR. A long one that
   * fills most of the noise estimate can lose up to 15% more.
   */
  @ParameterizedTest
  @CsvSource({
    "10.2, 9.1, 0, 150, 0.95",
    "10.2, 9.1, 0, 1000, 0.95",
    "36, 32, 0, 77, 0.95",
    "36, 32, 0, 1000, 0.95",
    "170, 150, 0, 1000, 0.92",
    "10.2, 9.1, 0.27, 150, 0.85",
    "10.2, 9.1, 0.27, 1000, 0.85",
    "25, 4.5, 0.2, 400, 0.75",
    "36, 32, 0.3, 400, 0.85"
  })
  void itKeepsItsSnrInTheWarmUpAndAfterIt(
      double mass1, double mass2, double eccentricity, double snr, double share) {
    Template source = new Template(0, Binary.withoutSpin(mass1, mass2), eccentricity);
    // In the middle of a second, just before its end, and just after its start.
    for (double peak : new double[] {16.42, 20.97, 70.03}) {
      Taken taken =
          new Taken(
              RawStrain.condition(
                  Mergers.strain(source, snr, peak, (int) Math.max(32, peak + 5), (long) peak)));

      assertThat(taken.refused).isEmpty();
      assertThat(Mergers.loudest(source, taken.seconds).snr() / snr)
          .as("at %s s", peak)
          .isBetween(share, 1.1);
    }
  }
}
