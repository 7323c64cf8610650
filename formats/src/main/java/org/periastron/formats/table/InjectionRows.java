package org.periastron.formats.table;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.periastron.contract.Require;
import org.periastron.formats.text.Columns;
import org.periastron.formats.text.Row;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * What the columns of an injection mean, under our names and those of LAL, PyCBC, bilby and the
 * LVK.
 */
final class InjectionRows {
  private InjectionRows() {}

  static Columns columns() {
    Columns bank = CsvBank.columns();
    return new Columns()
        .require(
            "end_time",
            "geocent_end_time",
            "gps_time",
            "tc",
            "geocent_time",
            "t_co_gps",
            "time_geocenter")
        .allow("end_time_ns", "geocent_end_time_ns")
        .allow("t_co_gps_add")
        .allowAsIn(bank, "mass1", "mass2")
        .allow("mass1", "mass1_det", "mass1_detector")
        .allow("mass2", "mass2_det", "mass2_detector")
        .allow("chirp_mass", "mchirp")
        .allow("mass_ratio", "q")
        .allowAsIn(bank, "spin1z", "spin2z")
        .allow("a_1", "spin1_a")
        .allow("a_2", "spin2_a")
        .allow("tilt_1", "spin1_polar")
        .allow("tilt_2", "spin2_polar")
        .allow("cos_tilt_1")
        .allow("cos_tilt_2")
        .allow("chi_eff")
        .allowAsIn(bank, "eccentricity")
        .allow("f_ref", "reference_frequency")
        .allow("mean_anomaly", "mean_per_ano")
        .allow("periastron_angle")
        .allow("inclination", "iota")
        .allow("theta_jn")
        .allow("cos_inclination", "cos_iota")
        .allow("cos_theta_jn")
        .allow("zenith")
        .allow("azimuth")
        .allow("ra", "right_ascension", "longitude")
        .allow("dec", "declination", "latitude")
        .allow("sin_dec")
        .allow("polarization", "polarisation", "psi")
        .allow("distance", "distance_mpc", "luminosity_distance", "d_lum")
        .allow("snr", "network_snr")
        .ignore("phi_12", "phi_jl", "phi_1", "phi_2", "phase", "coa_phase", "chi_p")
        .ignore("spin1_azimuthal", "spin2_azimuthal", "spin1x", "spin1y", "spin2x", "spin2y")
        .ignore(
            "h_end_time",
            "l_end_time",
            "g_end_time",
            "t_end_time",
            "v_end_time",
            "end_time_gmst",
            "eta",
            "theta0",
            "psi0",
            "psi3");
  }

  /** {@code remarks} is told of what is left out. */
  static Injection injection(Row row, Consumer<String> remarks) {
    if (row.has("distance") == row.has("snr")) {
      throw new IllegalArgumentException(
          "an injection needs either a distance or an snr, and not both");
    }
    if (row.has("zenith") && !row.has("ra")) {
      throw new IllegalArgumentException(
          "zenith and azimuth refer to a pair of detectors that the file does not name; give ra and dec");
    }
    Template template =
        new Template(
            row.index(),
            binary(row, remarks),
            row.number("eccentricity", 0),
            row.number("f_ref", Template.USUAL_REFERENCE_FREQUENCY));
    return new Injection(
        template.binary(),
        new ReferenceOrbit(
            Crossing.dominant(template.referenceFrequency()),
            template.eccentricity(),
            row.number("mean_anomaly", 0),
            row.number("periastron_angle", 0)),
        new Observer(
            angle(row, "inclination", angle(row, "theta_jn", 0)),
            row.has("zenith") ? 0 : row.number("azimuth", 0),
            row.has("distance") ? row.number("distance") : 1),
        new SkyPosition(
            row.number("ra", 0),
            row.number(
                "dec", Math.asin(Require.between("sin_dec", row.number("sin_dec", 0), -1, 1))),
            row.number("polarization", 0)),
        GpsTime.of(row.decimal("end_time"))
            .plus(
                1e-9 * Require.between("end_time_ns", row.number("end_time_ns", 0), 0, 1e9)
                    + Require.between("t_co_gps_add", row.number("t_co_gps_add", 0), -1e6, 1e6)),
        row.has("snr") ? OptionalDouble.of(row.number("snr")) : OptionalDouble.empty());
  }

  /** In radians, from its own column or from that of its cosine. */
  private static double angle(Row row, String name, double fallback) {
    String cosine = "cos_" + name;
    return row.number(
        name,
        row.has(cosine) ? Math.acos(Require.between(cosine, row.number(cosine), -1, 1)) : fallback);
  }

  private static Binary binary(Row row, Consumer<String> remarks) {
    double spin1 = spin(row, 1, remarks);
    double spin2 = spin(row, 2, remarks);
    if (row.has("mass1") || row.has("mass2")) {
      return new Binary(row.number("mass1"), row.number("mass2"), spin1, spin2);
    }
    if (!row.has("chirp_mass") || !row.has("mass_ratio")) {
      throw new IllegalArgumentException(
          "an injection needs mass1 and mass2, or chirp_mass and mass_ratio, in the detector's frame");
    }
    // bilby writes the ratio one way up, and PyCBC the other.
    double given = Require.positive("mass_ratio", row.number("mass_ratio"));
    double ratio = Math.min(given, 1 / given);
    double mass1 = row.number("chirp_mass") * Math.pow(1 + ratio, 0.2) / Math.pow(ratio, 0.6);
    return new Binary(mass1, ratio * mass1, spin1, spin2);
  }

  private static double spin(Row row, int body, Consumer<String> remarks) {
    double size = row.number("a_" + body, 0);
    double tilt = angle(row, "tilt_" + body, 0);
    if (Math.abs(size * Math.sin(tilt)) > 1e-9) {
      remarks.accept("spins in the plane of the orbit are ignored");
    }
    if (size != 0
        && !row.has("tilt_" + body)
        && !row.has("cos_tilt_" + body)
        && !row.has("spin" + body + "z")) {
      throw new IllegalArgumentException("a_" + body + " needs tilt_" + body + " beside it");
    }
    // Equal spins of chi_eff have that effective spin, whatever the masses.
    boolean given = Stream.of("a_1", "a_2", "spin1z", "spin2z").anyMatch(row::has);
    return row.number(
        "spin" + body + "z", given ? size * Math.cos(tilt) : row.number("chi_eff", 0));
  }
}
