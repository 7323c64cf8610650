package org.periastron.cli.command;

import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;
import picocli.CommandLine.Option;

/** The flags that describe one binary, its orbit and its observer. */
final class SourceOptions {
  @Option(
      names = "--mass1",
      paramLabel = "A",
      required = true,
      description = "The first body's mass.")
  private double mass1;

  @Option(
      names = "--mass2",
      paramLabel = "B",
      required = true,
      description = "The second body's mass.")
  private double mass2;

  @Option(
      names = "--spin1z",
      paramLabel = "X",
      description = "Its spin along the orbit's, from -1 to 1. Default: 0.")
  private double spin1z;

  @Option(names = "--spin2z", paramLabel = "X", description = "The same for the second body.")
  private double spin2z;

  @Option(
      names = "--eccentricity",
      paramLabel = "E",
      description = "At the reference point; below 0.9. Default: 0.")
  private double eccentricity;

  @Option(
      names = "--f-ref",
      paramLabel = "HZ",
      description = "The reference point, as twice the orbital frequency. Default: 20.")
  private @Nullable Double referenceFrequency;

  @Option(
      names = "--radial-frequency",
      paramLabel = "HZ",
      description = "The reference point as the radial frequency n/2pi instead.")
  private @Nullable Double radialFrequency;

  @Option(
      names = "--radial-frequency-end",
      paramLabel = "HZ",
      description = "Where to stop. Default: the last stable orbit.")
  private @Nullable Double radialFrequencyEnd;

  @Option(
      names = "--mean-anomaly",
      paramLabel = "R",
      description = "At the reference point. Default: 0.")
  private double meanAnomaly;

  @Option(
      names = "--periastron-angle",
      paramLabel = "R",
      description = "At the reference point. Default: 0.")
  private double periastronAngle;

  @Option(
      names = "--inclination",
      paramLabel = "R",
      description = "Of the observer. Default: 0, face on.")
  private double inclination;

  @Option(names = "--azimuth", paramLabel = "R", description = "Of the observer. Default: 0.")
  private double azimuth;

  @Option(names = "--distance", paramLabel = "MPC", description = "Default: 100.")
  private double distance = 100;

  Waveform waveform(WaveformModel model) {
    return BadInputException.at(
        "waveform",
        () ->
            model.waveform(
                new Binary(mass1, mass2, spin1z, spin2z),
                new ReferenceOrbit(referencePoint(), eccentricity, meanAnomaly, periastronAngle),
                new Observer(inclination, azimuth, distance),
                new Extent(
                    null,
                    radialFrequencyEnd == null ? null : Crossing.radial(radialFrequencyEnd))));
  }

  /** Whether a waveform starts below the reference point that was asked for. */
  boolean holdsEarlier(Waveform waveform) {
    return waveform.evolution().start().frequency(referencePoint().line())
        < referencePoint().hertz() * (1 - 1e-6);
  }

  String title() {
    return "%s + %s solar masses, eccentricity %s"
        .formatted(Require.plain(mass1), Require.plain(mass2), Require.plain(eccentricity));
  }

  private Crossing referencePoint() {
    if (radialFrequency == null) {
      return Crossing.dominant(
          referenceFrequency == null ? Template.USUAL_REFERENCE_FREQUENCY : referenceFrequency);
    }
    if (referenceFrequency != null) {
      throw new BadInputException(
          "--f-ref and --radial-frequency both name the reference point; give one");
    }
    return Crossing.radial(radialFrequency);
  }
}
