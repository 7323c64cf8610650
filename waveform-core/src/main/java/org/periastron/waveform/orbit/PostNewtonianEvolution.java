package org.periastron.waveform.orbit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.periastron.waveform.orbit.PostNewtonianFlow.Point;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * An aligned-spin inspiral at 3PN order, integrated forwards and backwards from its reference
 * point. It ends at the last stable orbit, or sooner if the series stops shrinking the orbit.
 */
public final class PostNewtonianEvolution implements Evolution {
  /** The step in ln f22. It costs a mismatch of order 1e-9 for two neutron stars from 20 Hz. */
  public static final double STEP = 0.015;

  /** Going back, the orbit approaches a parabola and its period diverges. */
  private static final double LARGEST_SQUARED_ECCENTRICITY = 0.98;

  private final double step;
  private final PostNewtonianFlow flow;
  private final List<OrbitState> nodes = new ArrayList<>();

  /**
   * Integrates the orbit.
   *
   * @param withCircular35pn whether to add the 3.5PN term of a circular orbit to the chirp
   * @param step in ln f22: {@link #STEP}, or a longer one where speed matters more
   * @throws NoInspiralException if no inspiral is left at the reference point
   */
  public PostNewtonianEvolution(
      Binary binary,
      ReferenceOrbit reference,
      Extent extent,
      boolean withCircular35pn,
      double step) {
    this.step = step;
    flow = new PostNewtonianFlow(binary, withCircular35pn);
    Point origin = origin(binary, reference);
    if (extent.start() != null) {
      integrate(origin, -1, extent.start());
      Collections.reverse(nodes);
    }
    nodes.add(flow.state(origin, flow.slope(origin)));
    int before = nodes.size();
    integrate(origin, 1, extent.end());
    if (nodes.size() == before) {
      throw extent.end() != null && excess(origin, extent.end()) >= 0
          ? NoInspiralException.endsBeforeItStarts(extent.end())
          : NoInspiralException.pastLastStableOrbit(binary, reference);
    }
  }

  @Override
  public OrbitState start() {
    return nodes.get(0);
  }

  @Override
  public OrbitState end() {
    return nodes.get(nodes.size() - 1);
  }

  @Override
  public Optional<Sweep> sweep(Line line) {
    return TabulatedSweep.of(line, nodes);
  }

  private Point origin(Binary binary, ReferenceOrbit reference) {
    double e2 = reference.eccentricity() * reference.eccentricity();
    Crossing point = reference.point();
    UnivariateFunction excess = u -> Math.log(flow.frequency(point.line(), u, e2) / point.hertz());
    if (excess.value(PostNewtonianFlow.LAST_STABLE) > 0) {
      double u = root(excess, -40, PostNewtonianFlow.LAST_STABLE);
      Point origin = new Point(u, e2, 0, reference.meanAnomaly(), reference.periastronAngle());
      if (flow.shrinks(origin, flow.slope(origin))) {
        return origin;
      }
    }
    throw NoInspiralException.pastLastStableOrbit(binary, reference);
  }

  /** Appends the nodes on one side of the origin, the last exactly on the limit it meets. */
  private void integrate(Point origin, int direction, @Nullable Crossing limit) {
    Point point = origin;
    Point slope = flow.slope(point);
    boolean last = limit != null && direction * excess(point, limit) > -1e-9;
    while (!last) {
      double h = direction * step / Math.max(3, PostNewtonianFlow.frequencyGrowth(point, slope));
      if (point.u() + 1.01 * h >= PostNewtonianFlow.LAST_STABLE) {
        h = PostNewtonianFlow.LAST_STABLE - point.u();
        last = true;
      }
      Point next = flow.step(point, slope, h);
      if (limit != null && direction * excess(next, limit) > -1e-9) {
        next = stepTo(limit, point, slope, 1.001 * h);
        last = true;
      }
      point = next;
      slope = flow.slope(point);
      if (point.e2() > LARGEST_SQUARED_ECCENTRICITY || !flow.shrinks(point, slope)) {
        return;
      }
      nodes.add(flow.state(point, slope));
    }
  }

  private Point stepTo(Crossing limit, Point from, Point slope, double longest) {
    double share = root(x -> excess(flow.step(from, slope, x * longest), limit), 0, 1);
    return flow.step(from, slope, share * longest);
  }

  private double excess(Point point, Crossing crossing) {
    return flow.frequency(crossing.line(), point.u(), point.e2()) / crossing.hertz() - 1;
  }

  private static double root(UnivariateFunction function, double low, double high) {
    return new BrentSolver(1e-15, 1e-15).solve(200, function, low, high);
  }
}
