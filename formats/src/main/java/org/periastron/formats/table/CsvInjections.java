package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.List;
import org.periastron.formats.WholeFile;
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
}
