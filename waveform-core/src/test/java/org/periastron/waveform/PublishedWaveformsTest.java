package org.periastron.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.periastron.waveform.SharedData.number;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;
import org.periastron.waveform.spectrum.Harmonic;

/** The models against the output of pyEFPE and LALSuite. */
@NeedsSharedData
class PublishedWaveformsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "bns_e010",
        "bns_e040_spin",
        "nsbh_e030_spin",
        "nsbh_e020_from10",
        "bbh_e000",
        "bbh_e030",
        "bbh_e050_spin",
        "bbh_e030_from10"
      })
  void bothPolarisationsAgreeWithPyEfpe(String name) {
    Map<String, String> row = parameters(name);
    ReferenceOrbit start =
        new ReferenceOrbit(
            Crossing.dominant(number(row, "f22_start")),
            number(row, "e_start"),
            number(row, "l_start"),
            number(row, "g_start"));
    Waveform waveform = waveform(WaveformModel.ECCENTRIC_3PN, row, start, Extent.FROM_REFERENCE);

    assertAgreement(name, waveform, number(row, "t_start"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nsbh_e020_from10", "bbh_e030_from10"})
  void integratingBackwardsFillsInTheHarmonicsThatEnterEarly(String name) {
    Map<String, String> row = parameters(name);
    ReferenceOrbit at20 =
        new ReferenceOrbit(
            Crossing.dominant(20), number(row, "e20"), number(row, "l20"), number(row, "g20"));
    Waveform waveform =
        waveform(WaveformModel.ECCENTRIC_3PN, row, at20, Extent.from(Crossing.dominant(10)));

    assertThat(waveform.evolution().start().eccentricity())
        .isCloseTo(number(row, "e_start"), within(1e-6));
    assertAgreement(name, waveform, number(row, "t20"));
  }

  @ParameterizedTest
  @CsvSource({"eccentric-3pn, match_3pn", "eccentric-3.5pn, match_c35"})
  void theMatchWithTaylorF2EccIsTheListedOne(String model, String column) {
    Map<String, String> row = parameters("f2ecc_bbh_e005");
    Waveform waveform =
        waveform(
            WaveformModel.named(model),
            row,
            ReferenceOrbit.at(20, number(row, "e20")),
            Extent.FROM_REFERENCE);
    Comparison plus = new Comparison("f2ecc_bbh_e005", waveform, "hplus");
    double end = waveform.evolution().end().time();

    double match =
        IntStream.range(-500, 500)
            .mapToDouble(i -> plus.overlap(i * 1e-4 - end).abs())
            .max()
            .orElseThrow();

    assertThat(match).isCloseTo(number(row, column), within(0.005));
  }

  private static void assertAgreement(String name, Waveform waveform, double referenceTime) {
    for (String polarisation : List.of("hplus", "hcross")) {
      Comparison comparison = new Comparison(name, waveform, polarisation);
      assertThat(comparison.overlap(referenceTime).getReal())
          .as(polarisation)
          .isGreaterThanOrEqualTo(0.9999);
      assertThat(comparison.normRatio()).as(polarisation).isCloseTo(1, within(1e-3));
    }
  }

  private static Map<String, String> parameters(String name) {
    return SharedData.rows(SharedData.file("physics/vectors-3pn/cases.csv")).stream()
        .filter(row -> row.get("name").equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static Waveform waveform(
      WaveformModel model, Map<String, String> row, ReferenceOrbit orbit, Extent extent) {
    Binary binary =
        new Binary(number(row, "m1"), number(row, "m2"), number(row, "chi1"), number(row, "chi2"));
    return model.waveform(
        binary,
        orbit,
        new Observer(number(row, "inclination"), 0, number(row, "distance_mpc")),
        extent);
  }

  /** Noise-weighted products of one polarisation with a reference file, on the file's rows. */
  private static final class Comparison {
    private final double[] frequencies;
    private final Complex[] products;
    private double ours;
    private double theirs;

    Comparison(String name, Waveform waveform, String polarisation) {
      List<Map<String, String>> rows =
          SharedData.rows(SharedData.file("physics/vectors-3pn/" + name + ".csv"));
      List<Harmonic> harmonics = waveform.harmonics(1e-4, 19, 1001);
      NoiseCurve noise = SharedData.designCurve();
      frequencies = rows.stream().mapToDouble(row -> number(row, "f_hz")).toArray();
      products = new Complex[rows.size()];
      for (int i = 0; i < products.length; i++) {
        double spacing = frequencies[Math.max(i, 1)] - frequencies[Math.max(i, 1) - 1];
        double weight = Math.sqrt(spacing) / noise.amplitude(frequencies[i]);
        Polarisations both = Waveform.sum(harmonics, frequencies[i]);
        Complex a = (polarisation.equals("hplus") ? both.plus() : both.cross()).multiply(weight);
        Complex b =
            new Complex(
                    number(rows.get(i), "re_" + polarisation),
                    number(rows.get(i), "im_" + polarisation))
                .multiply(weight);
        products[i] = a.multiply(b.conjugate());
        ours += a.abs() * a.abs();
        theirs += b.abs() * b.abs();
      }
    }

    Complex overlap(double referenceTime) {
      Complex sum = Complex.ZERO;
      for (int i = 0; i < products.length; i++) {
        sum =
            sum.add(
                products[i].multiply(
                    ComplexUtils.polar2Complex(1, -2 * Math.PI * frequencies[i] * referenceTime)));
      }
      return sum.divide(Math.sqrt(ours * theirs));
    }

    double normRatio() {
      return Math.sqrt(ours / theirs);
    }
  }
}
