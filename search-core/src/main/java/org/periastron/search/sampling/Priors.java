package org.periastron.search.sampling;

import org.periastron.contract.Require;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * The priors of a measurement. Each is uniform over its range, and the distance's is uniform in
 * Euclidean volume. The sky, the orientation, the phase and the mean anomaly are isotropic. A range
 * of one value pins its parameter.
 *
 * @param chirpMass in detector-frame solar masses
 * @param massRatio the lighter mass over the heavier
 * @param spin1z of the heavier body
 * @param eccentricity the model's own, when f22 is 20 Hz
 * @param distance in Mpc; an infinite end stands for as far as the signal could be heard
 * @param timeWindow the signal ends within this many seconds of the event's time
 */
public record Priors(
    Range chirpMass,
    Range massRatio,
    Range spin1z,
    Range spin2z,
    Range eccentricity,
    Range distance,
    double timeWindow) {
  /** The range of a rough chirp mass. */
  public static final double LIGHTEST = 0.2;

  public static final double HEAVIEST = 500;

  private static final double LEAST_RATIO = 1.0 / 18;
  private static final Range NEUTRON_STAR_SPINS = new Range(-0.05, 0.05);
  private static final Range BLACK_HOLE_SPINS = new Range(-0.8, 0.8);

  /**
   * From these chirp masses on, the heavier body, and then the lighter body, is likely to be a
   * black hole.
   */
  private static final double ONE_BLACK_HOLE = 1.6;

  private static final double TWO_BLACK_HOLES = 4.5;

  public Priors {
    within("the chirp mass", chirpMass, 0.1, 1000);
    within("the mass ratio", massRatio, 0.01, 1);
    within("spin1z", spin1z, -0.99, 0.99);
    within("spin2z", spin2z, -0.99, 0.99);
    within("the eccentricity", eccentricity, 0, 0.7);
    Require.that(distance.low() >= 0, "the least distance", distance.low(), "at least 0");
    Require.that(
        distance.high() >= 1.2 * distance.low() && distance.high() > 0,
        "the greatest distance",
        distance.high(),
        "at least 1.2 times the least, and above 0");
    Require.between("the time window", timeWindow, 0.01, 0.5);
  }

  /**
   * The usual priors about a rough chirp mass ℳ. The chirp mass may differ by a factor 1 + 0.043
   * ℳ^0.8, up to 2: that is 5% for neutron stars, and 25% at 9 solar masses. The lighter body has
   * about 1 solar mass or more.
   */
  public static Priors around(double chirpMass, WaveformModel model) {
    Require.between("the chirp mass", chirpMass, LIGHTEST, HEAVIEST);
    double factor = Math.min(2, 1 + 0.043 * Math.pow(chirpMass, 0.8));
    double leastRatio = Math.max(LEAST_RATIO, Math.min(0.5, 0.8 * Math.pow(chirpMass, -2.5)));
    boolean spins = model.hasSpins();
    return new Priors(
        new Range(chirpMass / factor, chirpMass * factor),
        new Range(leastRatio, 1),
        !spins ? Range.ZERO : chirpMass < ONE_BLACK_HOLE ? NEUTRON_STAR_SPINS : BLACK_HOLE_SPINS,
        !spins ? Range.ZERO : chirpMass < TWO_BLACK_HOLES ? NEUTRON_STAR_SPINS : BLACK_HOLE_SPINS,
        new Range(0, 0.4),
        Range.ANY,
        0.1);
  }

  public Priors withChirpMass(Range value) {
    return new Priors(value, massRatio, spin1z, spin2z, eccentricity, distance, timeWindow);
  }

  public Priors withEccentricity(Range value) {
    return new Priors(chirpMass, massRatio, spin1z, spin2z, value, distance, timeWindow);
  }

  public Priors withDistance(Range value) {
    return new Priors(chirpMass, massRatio, spin1z, spin2z, eccentricity, value, timeWindow);
  }

  /** A template of the prior, or about its edge. */
  public static Template template(
      double chirpMass, double massRatio, double spin1z, double spin2z, double eccentricity) {
    double mass1 = chirpMass * Math.pow(1 + massRatio, 0.2) / Math.pow(massRatio, 0.6);
    return new Template(0, new Binary(mass1, massRatio * mass1, spin1z, spin2z), eccentricity);
  }

  private static void within(String name, Range range, double low, double high) {
    Require.between(name, range.low(), low, high);
    Require.between(name, range.high(), low, high);
  }
}
