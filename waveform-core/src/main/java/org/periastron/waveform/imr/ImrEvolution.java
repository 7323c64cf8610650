package org.periastron.waveform.imr;

import static java.lang.Math.PI;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.periastron.contract.Require;
import org.periastron.waveform.orbit.Evolution;
import org.periastron.waveform.orbit.NoInspiralException;
import org.periastron.waveform.orbit.OrbitState;
import org.periastron.waveform.orbit.Sweep;
import org.periastron.waveform.orbit.TabulatedSweep;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * An eccentric orbit up to its merger, as a correction to the carrier. In ln u, by Runge-Kutta
 * steps:
 *
 * <pre>
 * E' = E R     D' = pace (Z - 1)     Q' = -2π u D     L' = π u pace Z / (1 + K)
 * </pre>
 *
 * <p>D is the delay against the carrier, Q the shift in phase, and L the mean anomaly. Time zero,
 * and the {@link #end}, is the peak of the amplitude. The signal goes on after it.
 */
public final class ImrEvolution implements Evolution {
  /** The step in ln u. It costs a mismatch of 2e-9 for two neutron stars at e = 0.4. */
  public static final double STEP = 0.02;

  /**
   * A heavy binary's reference point is here at the latest, since it has no orbit to speak of
   * later.
   */
  private static final double LATEST_REFERENCE = 0.01;

  /** Going back, the orbit approaches a parabola. */
  private static final double LARGEST_SQUARED_ECCENTRICITY = 0.98;

  final double mass;
  final CarrierPhase phase;
  final CarrierAmplitude amplitude;
  final List<ImrNode> nodes = new ArrayList<>();
  private final EccentricRates rates;
  private final double step;

  private record Point(double e2, double delay, double shift, double anomaly) {
    Point plus(double h, Point slope) {
      return new Point(
          e2 + h * slope.e2,
          delay + h * slope.delay,
          shift + h * slope.shift,
          anomaly + h * slope.anomaly);
    }
  }

  /**
   * Integrates the orbit.
   *
   * @param step {@link #STEP}, or a longer one where speed matters more
   * @throws IllegalArgumentException if the binary or its orbit is outside the model's range
   */
  public ImrEvolution(Binary binary, ReferenceOrbit reference, Extent extent, double step) {
    requireInRange(binary);
    if (extent.end() != null) {
      throw new IllegalArgumentException(
          "the model eccentric-imr ends with its ringdown, and takes no end frequency");
    }
    this.step = step;
    mass = binary.totalMassSeconds();
    Remnant remnant = Remnant.of(binary);
    amplitude = new CarrierAmplitude(binary, remnant);
    phase = new CarrierPhase(binary, remnant, amplitude.peak());
    rates = new EccentricRates(binary);
    double origin = origin(reference);
    NavigableMap<Double, Point> points =
        new TreeMap<>(Map.of(origin, new Point(Math.pow(reference.eccentricity(), 2), 0, 0, 0)));
    Crossing start = extent.start();
    if (start != null) {
      // No line is above max(j, m) / 2 times f22.
      integrate(
          points,
          origin,
          Math.min(
              origin, mass * start.hertz() * 2 / Math.max(start.line().j(), start.line().m())));
    }
    double from = origin;
    for (double join : phase.joins()) {
      if (join > from && join < EccentricRates.FADE_END) {
        integrate(points, from, join);
        from = join;
      }
    }
    integrate(points, from, EccentricRates.FADE_END);

    // Move the origins, so that the merger is at time zero and the angles hold at the reference
    // point.
    double lastDelay = points.lastEntry().getValue().delay;
    CarrierPhase.Value there = phase.at(origin);
    double offset =
        there.phase()
            + 2 * (reference.meanAnomaly() + reference.periastronAngle())
            - 2 * PI * origin * (there.time() - lastDelay)
            + PI / 4;
    points.forEach(
        (u, point) ->
            nodes.add(
                node(
                    u,
                    point.plus(
                        1,
                        new Point(
                            0,
                            -lastDelay,
                            2 * PI * lastDelay * (u - origin) + offset,
                            reference.meanAnomaly())))));
  }

  /** Returns a binary if the model covers its masses. */
  public static Binary requireInRange(Binary binary) {
    Require.that(
        binary.totalMass() >= 2 - 1e-9 && binary.totalMass() <= 500 + 1e-9,
        "the total mass",
        binary.totalMass(),
        "from 2 to 500 solar masses in the model eccentric-imr");
    Require.that(
        !isTooUnequal(binary),
        "the mass ratio",
        massRatio(binary),
        "at most 18 in the model eccentric-imr");
    return binary;
  }

  /** Whether a binary's mass ratio is beyond the simulations that the merger was fitted to. */
  public static boolean isTooUnequal(Binary binary) {
    return massRatio(binary) > 18 + 1e-9;
  }

  private static double massRatio(Binary binary) {
    return Math.max(binary.mass1() / binary.mass2(), binary.mass2() / binary.mass1());
  }

  /**
   * The f22 at which an eccentricity holds if it is given at another: at most 2,030 Hz over the
   * total mass in solar masses.
   */
  public static double referenceFrequency(Binary binary, double hertz) {
    return Math.min(hertz, LATEST_REFERENCE / binary.totalMassSeconds());
  }

  /** Checks that an orbit is outside the last stable one at its reference point. */
  public static void requireStable(Binary binary, double eccentricity, double hertz) {
    requireStable(binary.totalMassSeconds() * referenceFrequency(binary, hertz), eccentricity);
  }

  private static void requireStable(double u, double eccentricity) {
    double most = Math.sqrt(1 - 6 * Math.pow(PI * u, 2.0 / 3));
    if (!(eccentricity < most)) {
      throw new NoInspiralException(
          String.format(
              Locale.ROOT,
              "eccentricity is %s; at this mass and reference frequency it must be below %.3f, or the orbit has plunged already",
              Require.plain(eccentricity),
              most));
    }
  }

  /**
   * By how much the side harmonics' eccentricity is enlarged, roughly, when f22 passes a frequency.
   */
  public static double boost(Binary binary, double eccentricity, double hertz) {
    return EccentricRates.boost(
        Math.cbrt(PI * binary.totalMassSeconds() * hertz), eccentricity * eccentricity);
  }

  @Override
  public OrbitState start() {
    return nodes.get(0).state(mass);
  }

  /** The orbit as it last was, dated at the peak. */
  @Override
  public OrbitState end() {
    OrbitState last = nodes.get(nodes.size() - 1).state(mass);
    return new OrbitState(
        0,
        0,
        last.meanAnomaly(),
        last.periastronAngle(),
        last.meanMotion(),
        last.periastronRate(),
        last.meanMotionChange(),
        last.periastronRateChange());
  }

  /** It stops where the eccentricity has faded, before the merger. */
  @Override
  public Optional<Sweep> sweep(Line line) {
    return TabulatedSweep.of(line, nodes.stream().map(node -> node.state(mass)).toList());
  }

  private double origin(ReferenceOrbit reference) {
    Crossing point = reference.point();
    double E = Math.pow(reference.eccentricity(), 2);
    double u = Math.min(LATEST_REFERENCE, mass * point.hertz());
    if (!point.line().equals(Line.DOMINANT)) {
      Line line = point.line();
      UnivariateFunction excess =
          at ->
              at
                      * (line.m()
                          + (line.j() - line.m()) / (1 + rates.advance(Math.cbrt(PI * at), E)))
                      / (2 * mass * point.hertz())
                  - 1;
      u =
          excess.value(LATEST_REFERENCE) <= 0
              ? LATEST_REFERENCE
              : new BrentSolver(1e-15, 0, 1e-15).solve(200, excess, 0, LATEST_REFERENCE);
    }
    requireStable(u, reference.eccentricity());
    return u;
  }

  /** Covers one stretch with the fewest equal steps, on one piece of the carrier. */
  private void integrate(NavigableMap<Double, Point> points, double from, double to) {
    int steps = (int) Math.ceil(Math.abs(Math.log(to / from)) / step - 1e-9);
    double h = Math.log(to / from) / steps;
    double half = Math.exp(h / 2);
    int piece = phase.pieceAt(Math.sqrt(from * to));
    Point point = Objects.requireNonNull(points.get(from));
    double u = from;
    double pace = phase.at(u, piece).pace();
    for (int i = 1; i <= steps; i++) {
      double middle = u * half;
      double next = i == steps ? to : middle * half;
      double middlePace = phase.at(middle, piece).pace();
      Point k1 = slope(u, pace, point);
      Point k2 = slope(middle, middlePace, point.plus(h / 2, k1));
      Point k3 = slope(middle, middlePace, point.plus(h / 2, k2));
      pace = phase.at(next, piece).pace();
      Point k4 = slope(next, pace, point.plus(h, k3));
      point = point.plus(h / 6, k1).plus(h / 3, k2).plus(h / 3, k3).plus(h / 6, k4);
      if (!(point.e2 <= LARGEST_SQUARED_ECCENTRICITY)) {
        return;
      }
      u = next;
      points.put(u, point);
    }
  }

  private Point slope(double u, double pace, Point at) {
    double v = Math.cbrt(PI * u);
    double faded = EccentricRates.faded(u, at.e2);
    EccentricRates.Rates own = rates.at(v, at.e2);
    double Z = faded == at.e2 ? own.haste() : rates.at(v, faded).haste();
    return new Point(
        at.e2 * own.decay(),
        pace * (Z - 1),
        -2 * PI * u * at.delay,
        PI * u * pace * Z / (1 + rates.advance(v, faded)));
  }

  private ImrNode node(double u, Point at) {
    double v = Math.cbrt(PI * u);
    double faded = EccentricRates.faded(u, at.e2);
    EccentricRates.Rates own = rates.at(v, at.e2);
    double d = 1e-5;
    DoubleUnaryOperator advance =
        by ->
            rates.advance(
                v * (1 + by / 3),
                EccentricRates.faded(u * (1 + by), at.e2 * (1 + by * own.decay())));
    CarrierPhase.Value carrier = phase.at(u);
    int below = phase.pieceAt(Math.nextDown(u));
    return new ImrNode(
        u,
        carrier.time() + at.delay,
        at.shift - carrier.phase(),
        at.anomaly,
        Math.sqrt(faded),
        faded == at.e2 ? own.haste() : rates.at(v, faded).haste(),
        rates.advance(v, faded),
        (advance.applyAsDouble(d) - advance.applyAsDouble(-d)) / (2 * d),
        EccentricRates.boost(v, faded),
        below == phase.pieceAt(u) ? carrier.pace() : phase.at(u, below).pace(),
        carrier.pace(),
        amplitude.at(u));
  }
}
