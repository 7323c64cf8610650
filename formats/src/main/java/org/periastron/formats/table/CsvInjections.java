package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.List;
import org.periastron.formats.text.CsvTable;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.simulation.Injection;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** Injections as a CSV file: the columns of a bank, with a time, angles and a loudness. */
public final class CsvInjections {
  private CsvInjections() {}

  /** Writes each with its distance, not its SNR. */
  public static void write(Path file, List<Injection> injections) {
    CsvTable.write(
        file,
        "end_time,mass1,mass2,spin1z,spin2z,eccentricity,f_ref,mean_anomaly,periastron_angle,inclination,azimuth,distance,ra,dec,polarization",
        injections.stream().map(CsvInjections::row));
  }

  private static String row(Injection injection) {
    Binary binary = injection.binary();
    ReferenceOrbit orbit = injection.orbit();
    Observer observer = injection.observer();
    SkyPosition sky = injection.sky();
    return CsvTable.line(
        injection.endTime(),
        CsvTable.line(binary.mass1(), binary.mass2(), binary.spin1z(), binary.spin2z()),
        CsvTable.line(orbit.eccentricity(), orbit.point().hertz()),
        CsvTable.line(orbit.meanAnomaly(), orbit.periastronAngle()),
        CsvTable.line(observer.inclination(), observer.azimuth(), observer.distanceMpc()),
        CsvTable.line(sky.rightAscension(), sky.declination(), sky.polarisation()));
  }
}
