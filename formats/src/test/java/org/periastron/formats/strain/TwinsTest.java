package org.periastron.formats.strain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.formats.BadInputException;
import org.periastron.search.strain.Interval;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;

/** The same real strain in two formats. */
@NeedsSharedData
class TwinsTest {
  @ParameterizedTest
  @CsvSource({
    "frames/H-H1_LOSC_4_V2-1126259446-32.gwf, strain/H-H1_LOSC_4_V2-1126259446-32.hdf5, 1",
    "frames/L-L1_LOSC_4_V2-1126259446-32.gwf, strain/L-L1_LOSC_4_V2-1126259446-32.hdf5, 1",
    "frames/HLV-HW100916-968654552-1.gwf, strain/HLV-HW100916-968654552-1.hdf, 3",
    "strain/H-H1_GWOSC_4KHZ_R1-1126259447-32.txt, strain/H-H1_GWOSC_4KHZ_R1-1126259447-32.hdf5, 1"
  })
  void twinsReadTheSame(String first, String second, int detectors) {
    List<DetectorStrain> ours = read(first);
    List<DetectorStrain> theirs = read(second);

    assertThat(ours)
        .hasSize(detectors)
        .zipSatisfy(
            theirs,
            (a, b) -> {
              assertThat(a.detector()).isEqualTo(b.detector());
              assertThat(a.stretches()).isEqualTo(b.stretches());
              assertThat(samples(a)).doesNotContain(Double.NaN).isEqualTo(samples(b));
            });
  }

  @Test
  void aGwpyFileStartsBetweenSecondsAndTakesItsDetectorFromItsName() {
    DetectorStrain strain = read("strain/H1_data_32s.hdf5").get(0);
    double[] samples = samples(strain);

    assertThat(strain.detector()).isEqualTo("H1");
    assertThat(strain.stretches())
        .containsExactly(new DetectorStrain.Stretch(1242442951, 1242442984, 4096));
    // As h5py reads it, x0 is 1242442951 + 1638 / 4096.
    assertThat(samples[1637]).isNaN();
    assertThat(samples[1638]).isCloseTo(5.66231344e-20, within(1e-28));
    assertThat(Arrays.stream(samples).filter(Double::isFinite)).hasSize(32 * 4096);
  }

  @ParameterizedTest
  @CsvSource({
    "frames/cbc-mbta.gwf, holds no strain",
    "frames/H-H1_O2_llhoft-1216577976-4.gwf, holds no strain; its channels are H1:",
    "banks/template_bank.hdf, holds no strain",
    "coinc/G211117_coinc.xml.gz, this is not strain"
  })
  void aFileThatCannotBeSearchedSaysWhy(String name, String cause) {
    assertThatThrownBy(() -> read(name))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, cause);
  }

  @Test
  void aRealLowLatencyFrameIsAGapWhereItsStateVectorSaysSo() {
    // As GWpy reads it, the vector is 1000 throughout: bits 0 and 1 are clear, and bit 3 is set.
    List<Path> file = List.of(SharedData.file("data/frames/H-H1_llhoft-1214714160-4.gwf"));
    StrainSelection lenient =
        new StrainSelection(
            List.of(), List.of(), Map.of("H1:GDS-CALIB_STATE_VECTOR", 8L), Map.of());

    assertThat(samples(Strains.of(file, List.of()).get(0)))
        .hasSize(65_536)
        .containsOnly(Double.NaN);
    assertThat(
            samples(new StrainFiles(file, lenient, Interval.ALWAYS, note -> {}).detectors().get(0)))
        .doesNotContain(Double.NaN);
  }

  static double[] samples(DetectorStrain strain) {
    try (strain) {
      return LongStream.range(strain.firstSecond(), strain.stopSecond())
          .boxed()
          .flatMap(second -> strain.second(second).stream())
          .flatMapToDouble(second -> Arrays.stream(second.samples()))
          .toArray();
    }
  }

  private static List<DetectorStrain> read(String name) {
    return Strains.of(List.of(SharedData.file("data/" + name)), List.of("DATA", "CBC_CAT1"));
  }
}
