package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.periastron.formats.WholeFile;
import org.periastron.formats.text.Columns;
import org.periastron.formats.text.CsvTable;
import org.periastron.formats.text.Row;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** Injections as a CSV file: the columns of a bank, with a time, angles and a loudness. */
public final class CsvInjections {
  private CsvInjections() {}

  /** {@code warnings} is told of columns that are ignored. */
  public static List<Injection> read(Path file, Consumer<String> warnings) {
    Columns columns =
        CsvBank.columns()
            .require("end_time", "geocent_end_time", "gps_time", "tc")
            .allow("mean_anomaly")
            .allow("periastron_angle")
            .allow("inclination", "iota")
            .allow("azimuth")
            .allow("ra", "right_ascension")
            .allow("dec", "declination")
            .allow("polarization", "polarisation", "psi")
            .allow("distance", "distance_mpc", "luminosity_distance")
            .allow("snr", "network_snr");
    return CsvTable.read(file, columns, warnings, CsvInjections::injection);
  }

  /** Writes each with its distance, not its SNR. */
  public static void write(Path file, List<Injection> injections) {
    WholeFile.writeText(
        file,
        out -> {
          out.write(
              "end_time,mass1,mass2,spin1z,spin2z,eccentricity,f_ref,mean_anomaly,periastron_angle,inclination,azimuth,distance,ra,dec,polarization\n");
          for (Injection injection : injections) {
            Binary binary = injection.binary();
            ReferenceOrbit orbit = injection.orbit();
            Observer observer = injection.observer();
            SkyPosition sky = injection.sky();
            out.write(
                String.join(
                        ",",
                        injection.endTime().toString(),
                        CsvBank.line(
                            binary.mass1(), binary.mass2(), binary.spin1z(), binary.spin2z()),
                        CsvBank.line(
                            orbit.eccentricity(),
                            orbit.point().hertz(),
                            orbit.meanAnomaly(),
                            orbit.periastronAngle()),
                        CsvBank.line(
                            observer.inclination(), observer.azimuth(), observer.distanceMpc()),
                        CsvBank.line(sky.rightAscension(), sky.declination(), sky.polarisation()))
                    + "\n");
          }
        });
  }

  private static Injection injection(Row row) {
    if (row.has("distance") == row.has("snr")) {
      throw new IllegalArgumentException(
          "an injection needs either a distance or an snr, and not both");
    }
    Template template = CsvBank.template(row);
    return new Injection(
        template.binary(),
        new ReferenceOrbit(
            Crossing.dominant(template.referenceFrequency()),
            template.eccentricity(),
            row.number("mean_anomaly", 0),
            row.number("periastron_angle", 0)),
        new Observer(
            row.number("inclination", 0),
            row.number("azimuth", 0),
            row.has("distance") ? row.number("distance") : 1),
        new SkyPosition(row.number("ra", 0), row.number("dec", 0), row.number("polarization", 0)),
        GpsTime.of(row.decimal("end_time")),
        row.has("snr") ? OptionalDouble.of(row.number("snr")) : OptionalDouble.empty());
  }
}
