package org.periastron.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.bank.BankFile;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;

/** Noise curves and injections as other programs save them. */
class PeersTablesTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5 1/10 1/20 4e-46/100 1e-46/900 9e-46",
        "0 inf/10 inf/20 4e-46/100 1e-46/900 9e-46/1024 inf/2000 NaN",
        "20 2e-23/100 1e-23/900 3e-23/1500 1e-31/2000 1e-40",
        "psd,frequency,asd/4e-46,20,2e-23/1e-46,100,1e-23/9e-46,900,3e-23",
        "# Frequency (Hz)  H1 range  PSD (1|Hz)/20 7 4e-46/100 7 1e-46/900 7 9e-46",
        "freq thermal_noise total/20 1e-24 2e-23/100 1e-24 1e-23/900 1e-24 3e-23",
        "frequency,asd,remark/20,2e-23,checked/100,1e-23,/900,3e-23,a line",
        "ASD;f [Hz]/2e-23;20/1,0e-23;100/3e-23;900"
      })
  void aCurveIsTheSameHoweverItIsSaved(String rows) throws IOException {
    NoiseCurve curve = NoiseCurveFile.read(write(rows.replace('/', '\n').replace('|', '/')));

    assertThat(new double[] {curve.amplitude(20), curve.amplitude(100), curve.amplitude(900)})
        .containsExactly(new double[] {2e-23, 1e-23, 3e-23}, within(1e-35));
    assertThat(curve.amplitude(15)).isInfinite();
    assertThat(NoiseCurveFile.shortfall(curve, 18)).hasValue(" does not cover 18 to 1000 Hz. ");
  }

  @Test
  void twoColumnsOfNoiseAreRefused() throws IOException {
    Path file = write("f,H1_asd,L1_asd\n20,1e-23,2e-23\n900,1e-23,2e-23");

    assertThatThrownBy(() -> NoiseCurveFile.read(file)).hasMessageContaining("H1_asd, L1_asd");
  }

  /** The chirp mass of 10 and 5 is 50^0.6 / 15^0.2. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "mass_1 mass_2 a_1 tilt_1 phi_12 phi_jl theta_jn luminosity_distance geocent_time phase\n10 5 0.8 1.0471975511966 0 0 0.3 400 1400000041.5 0",
        "mass_1 mass_2 a_1 cos_tilt_1 cos_theta_jn luminosity_distance geocent_time phase\n10 5 0.8 0.5 0.955336489125606 400 1400000041.5 0",
        "mass1,mass2,chi_eff,cos_iota,distance,geocent_end_time,geocent_end_time_ns,h_end_time,coa_phase\n10,5,0.4,0.955336489125606,400,1400000041,500000000,1400000041,0",
        "mchirp,q,spin1z,inclination,distance,tc,coa_phase\n6.083643418932,2,0.4,0.3,400,1400000041.5,0",
        """
        {"injections": {"__dataframe__": true, "content": {"chirp_mass": [6.083643418932], "mass_ratio": [0.5],
          "chi_1": [0.4], "theta_jn": [0.3], "luminosity_distance": [400], "geocent_time": [1400000041.5], "phase": [0]}}}
        """
      })
  void anInjectionIsTheSameUnderAnyProgramsNames(String text) throws IOException {
    assertIsTheInjection(InjectionFile.read(write(text), notes::add));
    assertThat(notes).anyMatch(note -> note.endsWith("phase' is ignored"));
  }

  @Test
  void whatPycbcKeepsInAttributesCountsForEveryRow() {
    Path file = folder.resolve("injections.hdf");
    try (WritableHdfFile out = HdfFile.write(file)) {
      Map.of("mass1", 10.0, "tc", 1400000041.5, "distance", 400.0)
          .forEach((name, value) -> out.putDataset(name, new double[] {value}));
      Map<String, Double> shared =
          Map.of(
              "mass2",
              5.0,
              "spin1z",
              0.4,
              "inclination",
              0.3,
              "eccentricity",
              0.1,
              "f_lower",
              18.0);
      shared.forEach(out::putAttribute);
      out.putAttribute("approximant", "TaylorF2Ecc");
      out.putAttribute(
          "static_args",
          Stream.concat(shared.keySet().stream(), Stream.of("approximant")).toArray(String[]::new));
    }

    List<Injection> injections = InjectionFile.read(file, notes::add);

    assertIsTheInjection(injections);
    assertThat(injections.get(0).orbit().point().hertz()).isEqualTo(18);
    assertThat(BankFile.read(file, notes::add))
        .containsExactly(new Template(0, new Binary(10, 5, 0.4, 0), 0.1, 18));
  }

  @Test
  void anApproximantThatIgnoresItsReferenceHasItsEccentricityAtItsStart() {
    Path file = folder.resolve("bank.hdf");
    try (WritableHdfFile out = HdfFile.write(file)) {
      Map.of(
              "mass1",
              10.0,
              "mass2",
              5.0,
              "eccentricity",
              0.1,
              "f_lower",
              10.0,
              "f_ref",
              20.0,
              "tc",
              1.4e9,
              "distance",
              400.0)
          .forEach((name, value) -> out.putDataset(name, new double[] {value, value}));
      out.putDataset("approximant", new String[] {"EccentricFD", "TaylorF2Ecc"});
    }

    assertThat(BankFile.read(file, notes::add))
        .extracting(Template::referenceFrequency)
        .containsExactly(10.0, 20.0);
    assertThat(InjectionFile.read(file, notes::add))
        .extracting(one -> one.orbit().point().hertz())
        .containsExactly(10.0, 20.0);
  }

  @Test
  void theLayoutOfTheLvkHasItsTimeInTwoParts() {
    Path file = folder.resolve("lvk.hdf");
    try (WritableHdfFile out = HdfFile.write(file)) {
      WritableGroup group = out.putGroup("cbc_waveform_params");
      Map.of(
              "mass1_det",
              10.0,
              "mass2_det",
              5.0,
              "spin1z",
              0.4,
              "inclination",
              0.3,
              "d_lum",
              400.0,
              "t_co_gps",
              1400000041.0,
              "t_co_gps_add",
              0.5,
              "f22_ref_spin",
              15.0)
          .forEach((name, value) -> group.putDataset(name, new double[] {value}));
    }

    List<Injection> injections = InjectionFile.read(file, notes::add);

    assertIsTheInjection(injections);
    assertThat(injections.get(0).orbit().point().hertz()).isEqualTo(15);
    assertThat(notes).isEmpty();
  }

  @Test
  void aSkyPositionInTheDetectorsFrameIsRefused() throws IOException {
    Path file =
        write(
            "mass_1 mass_2 luminosity_distance geocent_time zenith azimuth\n10 5 400 1400000041.5 1 2");

    assertThatThrownBy(() -> InjectionFile.read(file, notes::add))
        .hasMessageContaining("give ra and dec");
  }

  private static void assertIsTheInjection(List<Injection> read) {
    assertThat(read).hasSize(1);
    Injection one = read.get(0);
    Binary binary = one.binary();
    assertThat(
            new double[] {
              binary.mass1(),
              binary.mass2(),
              binary.spin1z(),
              one.observer().inclination(),
              one.observer().distanceMpc()
            })
        .containsExactly(new double[] {10, 5, 0.4, 0.3, 400}, within(1e-9));
    assertThat(one.endTime()).isEqualTo(GpsTime.of(1_400_000_041, 500_000_000));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("table"), text);
  }
}
