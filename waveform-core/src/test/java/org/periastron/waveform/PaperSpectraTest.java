package org.periastron.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.periastron.waveform.SharedData.number;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;
import org.periastron.waveform.spectrum.Harmonic;
import org.periastron.waveform.spectrum.Taper;

/** The paper's model from end to end, in the frequency domain. */
class PaperSpectraTest {
  private static final Map<String, Signal> SIGNALS = new ConcurrentHashMap<>();

  private record Signal(double duration, List<Harmonic> plain, List<Harmonic> tapered) {}

  @Test
  void everyBinIsThatOfTheReferenceStationaryPhase() {
    assertEveryBin(PaperVectors.EXTRACT);
  }

  @Test
  @NeedsSharedData
  void everyBinIsThatOfTheReferenceStationaryPhaseInTheWholeTables() {
    assertEveryBin(PaperVectors.WHOLE);
  }

  private static void assertEveryBin(PaperVectors vectors) {
    for (Map<String, String> source : vectors.rows("fd_cases.csv")) {
      Signal signal = signal(source);
      List<Map<String, String>> rows = vectors.rows("fd_" + source.get("case") + "_spa.csv");
      assertThat(signal.duration).isCloseTo(number(source, "duration_s"), within(1e-10));
      for (String column : List.of("hp", "hc", "hp_plain", "hc_plain")) {
        double largest =
            rows.stream()
                .mapToDouble(row -> PaperVectors.complex(row, column).abs())
                .max()
                .orElseThrow();
        for (Map<String, String> row : rows) {
          Complex ours =
              value(column.endsWith("plain") ? signal.plain : signal.tapered, column, row);
          assertThat(ours.subtract(PaperVectors.complex(row, column)).abs() / largest)
              .as("case %s, %s at %s Hz", source.get("case"), column, row.get("f_hz"))
              .isLessThan(1e-6);
        }
      }
    }
  }

  @Test
  @NeedsSharedData
  void theTaperedSpectrumIsTheTransformOfTheCartesianStrain() {
    List<Map<String, String>> sources = PaperVectors.WHOLE.rows("fd_cases.csv");
    for (Map<String, String> expected : PaperVectors.WHOLE.rows("fd_matches.csv")) {
      Signal signal = signal(sources.get((int) number(expected, "case") - 1));
      double product = 0;
      double ours = 0;
      double theirs = 0;
      for (Map<String, String> row :
          PaperVectors.WHOLE.rows("fd_" + expected.get("case") + "_fft.csv")) {
        Complex a = value(signal.tapered, expected.get("pol"), row);
        Complex b = PaperVectors.complex(row, expected.get("pol"));
        product += a.multiply(b.conjugate()).getReal();
        ours += a.abs() * a.abs();
        theirs += b.abs() * b.abs();
      }

      assertThat(product / Math.sqrt(ours * theirs))
          .as("%s", expected)
          .isGreaterThan(0.999)
          .isCloseTo(number(expected, "overlap"), within(1e-5));
      assertThat(Math.sqrt(ours / theirs))
          .as("%s", expected)
          .isCloseTo(number(expected, "norm_ratio"), within(0.005));
    }
  }

  private static Complex value(List<Harmonic> harmonics, String column, Map<String, String> row) {
    Polarisations h = Waveform.sum(harmonics, number(row, "f_hz"));
    return column.startsWith("hp") ? h.plus() : h.cross();
  }

  private static Signal signal(Map<String, String> source) {
    return SIGNALS.computeIfAbsent(
        source.get("case"),
        name -> {
          Waveform waveform =
              WaveformModel.TESSMER_SCHAEFER.waveform(
                  Binary.withoutSpin(number(source, "m1_msun"), number(source, "m2_msun")),
                  new ReferenceOrbit(
                      Crossing.radial(number(source, "fr0_hz")),
                      number(source, "e0"),
                      number(source, "mean0"),
                      number(source, "lambda0")),
                  new Observer(
                      number(source, "iota"),
                      number(source, "azimuth"),
                      number(source, "distance_mpc")),
                  new Extent(null, Crossing.radial(number(source, "fr_end_hz"))));
          List<Harmonic> plain = waveform.harmonics(1e-4, 1, 601);
          Taper taper = new Taper(number(source, "rise_s"), number(source, "fall_s"));
          return new Signal(
              waveform.evolution().end().time(),
              plain,
              plain.stream().map(harmonic -> taper.apply(harmonic, waveform.evolution())).toList());
        });
  }
}
