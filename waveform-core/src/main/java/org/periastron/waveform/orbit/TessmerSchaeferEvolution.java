package org.periastron.waveform.orbit;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.periastron.contract.Require;
import org.periastron.waveform.orbit.LeadingOrderDecay.Remaining;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * The inspiral of Tessmer and Schäfer (arXiv:1006.3714): a 1PN orbit that decays at leading order,
 * all in closed form. The paper leaves the end open; here it is the same last stable orbit as in
 * the 3PN models, unless an earlier one is asked for.
 */
public final class TessmerSchaeferEvolution implements Evolution {
  /** The root of k (1 + k)^(2/3) = 1/2, where (M ω)^(1/3) / sqrt(1 - e²) is 1/√6. */
  private static final double LAST_STABLE_ADVANCE =
      root(k -> k * Math.pow(1 + k, 2.0 / 3) - 0.5, 0, 1);

  /**
   * Going back, the orbit approaches a parabola, and the series for the time converges ever slower.
   */
  private static final double LARGEST_ECCENTRICITY = 0.99;

  private final double mass;
  private final ReferenceOrbit angles;
  private final StationarySolver solver;
  private final QuasiKeplerianOrbit reference;
  private final Remaining atReference;
  private final QuasiKeplerianOrbit first;
  private final QuasiKeplerianOrbit last;

  private record Passage(
      double lowestFrequency, double highestFrequency, DoubleFunction<OrbitState> states)
      implements Sweep {
    @Override
    public OrbitState stateAt(double frequency) {
      return states.apply(frequency);
    }
  }

  /**
   * Sets the orbit up; nothing is integrated.
   *
   * @throws NoInspiralException if no inspiral is left at the reference point
   */
  public TessmerSchaeferEvolution(
      Binary binary, ReferenceOrbit orbit, Extent extent, StationarySolver solver) {
    requireNoSpin(binary);
    this.solver = solver;
    mass = binary.totalMassSeconds();
    angles = orbit;
    double e0 = orbit.eccentricity();
    reference =
        QuasiKeplerianOrbit.withLineAt(
            binary.symmetricMassRatio(), e0, orbit.point().line(), omega(orbit.point().hertz()));
    if (!(reference.periastronAdvance() < LAST_STABLE_ADVANCE * (1 - 1e-9))) {
      throw NoInspiralException.pastLastStableOrbit(binary, orbit);
    }
    atReference = LeadingOrderDecay.remaining(reference);
    double earliest =
        e0 == 0
            ? 0
            : reference.meanMotion() * LeadingOrderDecay.meanMotionRatio(e0, LARGEST_ECCENTRICITY);
    first =
        extent.start() == null
            ? reference
            : between(extent.start(), earliest, reference.meanMotion());
    QuasiKeplerianOrbit stable =
        where(later -> later.periastronAdvance() - LAST_STABLE_ADVANCE, reference.meanMotion(), 1);
    last =
        extent.end() == null
            ? stable
            : between(extent.end(), reference.meanMotion(), stable.meanMotion());
    if (extent.end() != null && last.meanMotion() <= reference.meanMotion() * (1 + 1e-12)) {
      throw NoInspiralException.endsBeforeItStarts(extent.end());
    }
  }

  public static Binary requireNoSpin(Binary binary) {
    Require.that(
        binary.spin1z() == 0, "spin1z", binary.spin1z(), "0 in the model tessmer-schaefer");
    Require.that(
        binary.spin2z() == 0, "spin2z", binary.spin2z(), "0 in the model tessmer-schaefer");
    return binary;
  }

  @Override
  public OrbitState start() {
    return state(first);
  }

  @Override
  public OrbitState end() {
    return state(last);
  }

  @Override
  public Optional<Sweep> sweep(Line line) {
    OrbitState start = start();
    double low = start.frequency(line);
    if (!start.chirps(line) || low <= 0) {
      return Optional.empty();
    }
    QuasiKeplerianOrbit top =
        end().chirps(line)
            ? last
            : where(
                orbit ->
                    -line.m() * LeadingOrderDecay.precessionGrowth(orbit)
                        - OrbitState.STALLED * line.j(),
                first.meanMotion(),
                last.meanMotion());

    double high = state(top).frequency(line);
    return Optional.of(new Passage(low, high, f -> state(solver.find(reference, line, omega(f)))));
  }

  private OrbitState state(QuasiKeplerianOrbit orbit) {
    Remaining left = LeadingOrderDecay.remaining(orbit);
    double n = orbit.meanMotion() / mass;
    double change = LeadingOrderDecay.meanMotionChange(orbit) / (mass * mass);
    return new OrbitState(
        (atReference.time() - left.time()) * mass,
        orbit.eccentricity(),
        angles.meanAnomaly() + (atReference.meanAnomaly() - left.meanAnomaly()),
        angles.periastronAngle() + (atReference.periastronAngle() - left.periastronAngle()),
        n,
        orbit.periastronAdvance() * n,
        change,
        LeadingOrderDecay.precessionGrowth(orbit) * change);
  }

  /** The orbit at a crossing, held between two mean motions. */
  private QuasiKeplerianOrbit between(Crossing crossing, double low, double high) {
    double n =
        StationarySolver.NEWTON
            .find(reference, crossing.line(), omega(crossing.hertz()))
            .meanMotion();
    return LeadingOrderDecay.at(reference, Math.max(low, Math.min(high, n)));
  }

  private QuasiKeplerianOrbit where(
      ToDoubleFunction<QuasiKeplerianOrbit> zero, double low, double high) {
    return LeadingOrderDecay.at(
        reference,
        Math.exp(
            root(
                log -> zero.applyAsDouble(LeadingOrderDecay.at(reference, Math.exp(log))),
                Math.log(low),
                Math.log(high))));
  }

  private double omega(double hertz) {
    return 2 * Math.PI * hertz * mass;
  }

  private static double root(UnivariateFunction function, double low, double high) {
    return new BrentSolver(1e-15, 1e-14).solve(200, function, low, high);
  }
}
