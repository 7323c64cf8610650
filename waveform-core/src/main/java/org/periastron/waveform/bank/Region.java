package org.periastron.waveform.bank;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.waveform.orbit.LeadingOrderDecay;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * The binaries that a bank must cover: those within all of the ranges. The masses must be bounded
 * by both of their own ranges, or by the chirp mass and the mass ratio; the rest may be {@link
 * Range#ANY}.
 *
 * @param massRatio mass1 over mass2
 * @param eccentricity at f22 = 20 Hz
 * @param equalSpins whether both bodies have the first spin, which is then the effective spin
 */
@Supported
public record Region(
    Range mass1,
    Range mass2,
    Range chirpMass,
    Range massRatio,
    Range spin1z,
    Range spin2z,
    Range eccentricity,
    boolean equalSpins)
    implements Serializable {
  /** Chirp mass, mass1, the two spins and the eccentricity. */
  static final int DIMENSIONS = 5;

  public Region {
    if (!(isBounded(mass1) && isBounded(mass2))
        && !(isBounded(chirpMass) && isBounded(massRatio))) {
      throw new IllegalArgumentException(
          "a region needs ranges above 0 for mass1 and mass2, or for chirp_mass and mass_ratio");
    }
    for (Range range : List.of(mass1, mass2, chirpMass, massRatio)) {
      Require.that(
          range.low() >= 0 && range.high() > 0,
          "an end of a range of masses",
          range.low(),
          "above 0");
    }
    for (double spin : new double[] {spin1z.low(), spin1z.high(), spin2z.low(), spin2z.high()}) {
      Require.between("a spin", spin, -1, 1);
    }
    ReferenceOrbit.requireEccentricity(eccentricity.low());
    ReferenceOrbit.requireEccentricity(eccentricity.high());
  }

  /** With two spins that vary apart. */
  public Region(
      Range mass1,
      Range mass2,
      Range chirpMass,
      Range massRatio,
      Range spin1z,
      Range spin2z,
      Range eccentricity) {
    this(mass1, mass2, chirpMass, massRatio, spin1z, spin2z, eccentricity, false);
  }

  /** Without spin. */
  public static Region ofMasses(Range mass1, Range mass2, Range eccentricity) {
    return new Region(mass1, mass2, Range.ANY, Range.ANY, Range.ZERO, Range.ZERO, eccentricity);
  }

  /** Without spin. */
  public static Region ofChirpMass(Range chirpMass, Range massRatio, Range eccentricity) {
    return new Region(
        Range.ANY, Range.ANY, chirpMass, massRatio, Range.ZERO, Range.ZERO, eccentricity);
  }

  /** The smallest region that holds a bank. */
  public static Region around(List<Template> bank) {
    Function<ToDoubleFunction<Binary>, Range> span =
        value -> Range.spanning(bank.stream().map(Template::binary).mapToDouble(value));
    return new Region(
        span.apply(Binary::mass1),
        span.apply(Binary::mass2),
        span.apply(Binary::chirpMass),
        span.apply(binary -> binary.mass1() / binary.mass2()),
        span.apply(Binary::spin1z),
        span.apply(Binary::spin2z),
        Range.spanning(
            bank.stream()
                .mapToDouble(
                    template ->
                        LeadingOrderDecay.eccentricityAfter(
                            template.eccentricity(),
                            Template.USUAL_REFERENCE_FREQUENCY / template.referenceFrequency()))));
  }

  public Region withSpins(Range first, Range second) {
    return new Region(mass1, mass2, chirpMass, massRatio, first, second, eccentricity);
  }

  double lightestChirpMass() {
    return Math.max(chirpMass.low(), chirp(mass1.low(), mass2.low()));
  }

  Range chirpMasses() {
    double heaviest = Math.min(chirpMass.high(), chirp(mass1.high(), mass2.high()));
    return new Range(Math.min(lightestChirpMass(), heaviest), heaviest);
  }

  /** The values of mass1 / mass2 at the region's nearest chirp mass to the one given. */
  Range massRatiosAt(double wanted) {
    double chirp = Math.max(chirpMasses().low(), Math.min(chirpMasses().high(), wanted));
    return Range.spanning(
        DoubleStream.of(lowestFirstMass(chirp), highestFirstMass(chirp))
            .map(first -> first / partner(chirp, first)));
  }

  Region withChirpMass(Range range) {
    return new Region(mass1, mass2, range, massRatio, spin1z, spin2z, eccentricity, equalSpins);
  }

  /** Its circular binaries. */
  Region circular() {
    return new Region(mass1, mass2, chirpMass, massRatio, spin1z, spin2z, Range.ZERO, equalSpins);
  }

  /** Binaries along its two edges in mass ratio, at its highest eccentricity. */
  Stream<Template> edges() {
    return IntStream.rangeClosed(0, 2 * 64 + 1)
        .mapToObj(i -> at(new double[] {(i >> 1) / 64.0, i & 1, 0, 0, 1}))
        .flatMap(Optional::stream);
  }

  /**
   * The template at a point of the unit cube, whose axes are the logarithm of the chirp mass, mass1
   * between its limits at that chirp mass, the spins, and the eccentricity. Empty if no masses in
   * the region have that chirp mass.
   */
  Optional<Template> at(double[] point) {
    double lightest = lightestChirpMass();
    double heaviest = Math.min(chirpMass.high(), chirp(mass1.high(), mass2.high()));
    double chirp = lightest * Math.pow(heaviest / lightest, point[0]);
    double low = lowestFirstMass(chirp);
    double high = highestFirstMass(chirp);
    if (!(lightest <= heaviest * (1 + 1e-12) && low <= high * (1 + 1e-9))) {
      return Optional.empty();
    }
    double first = Math.max(mass1.low(), Math.min(mass1.high(), low + point[1] * (high - low)));
    double second = Math.max(mass2.low(), Math.min(mass2.high(), partner(chirp, first)));
    return Optional.of(
        new Template(
            0,
            heavierFirst(
                new Binary(
                    first,
                    second,
                    spin1z.at(point[2]),
                    equalSpins ? spin1z.at(point[2]) : spin2z.at(point[3]))),
            eccentricity.at(point[4])));
  }

  private double lowestFirstMass(double chirp) {
    return Math.max(
        mass1.low(), Math.max(partner(chirp, mass2.high()), firstMass(chirp, massRatio.low())));
  }

  private double highestFirstMass(double chirp) {
    return Math.min(
        mass1.high(), Math.min(partner(chirp, mass2.low()), firstMass(chirp, massRatio.high())));
  }

  /** The usual order, where the region allows it. */
  private Binary heavierFirst(Binary binary) {
    boolean swap =
        binary.mass1() < binary.mass2()
            && mass1.contains(binary.mass2())
            && mass2.contains(binary.mass1())
            && massRatio.contains(binary.mass2() / binary.mass1())
            && spin1z.contains(binary.spin2z())
            && spin2z.contains(binary.spin1z());
    return swap
        ? new Binary(binary.mass2(), binary.mass1(), binary.spin2z(), binary.spin1z())
        : binary;
  }

  private static boolean isBounded(Range range) {
    return range.low() > 0 && Double.isFinite(range.high());
  }

  /** 0 if either mass is, and infinite if either is. */
  private static double chirp(double first, double second) {
    if (first == 0 || second == 0 || Double.isInfinite(first + second)) {
      return first == 0 || second == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    return Binary.withoutSpin(first, second).chirpMass();
  }

  private static double firstMass(double chirp, double ratio) {
    return chirp * Math.pow(ratio, 0.4) * Math.pow(1 + ratio, 0.2);
  }

  /** The mass that makes up a chirp mass with another: the positive root of x³ = a (x + other). */
  private static double partner(double chirp, double other) {
    if (other == 0 || Double.isInfinite(other)) {
      return other == 0 ? Double.POSITIVE_INFINITY : 0;
    }
    double a = Math.pow(chirp, 5) / (other * other * other);
    double t = 1.5 * other * Math.sqrt(3 / a);
    return 2
        * Math.sqrt(a / 3)
        * (t < 1 ? Math.cos(Math.acos(t) / 3) : Math.cosh(FastMath.acosh(t) / 3));
  }
}
