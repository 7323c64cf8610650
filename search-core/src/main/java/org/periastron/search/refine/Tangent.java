package org.periastron.search.refine;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.template.Bands;
import org.periastron.search.template.TemplateTrack;
import org.periastron.waveform.bank.Template;

/**
 * The phase of a template's harmonics at the centre of each of the {@link Bands}, and its
 * derivatives along the axes of the template's {@link Chart}. It depends on no data. A phase has
 * harmonic h and band b at the index {@code h × Bands.COUNT + b}.
 */
final class Tangent {
  /** The finite difference, in the chart's units. */
  private static final double PROBE = 1e-3;

  final Chart chart;
  final double[] phase;

  /** By axis. It is zero along an axis that the model cannot vary. */
  final double[][] slopes = new double[Chart.AXES][];

  private final int[] lines;
  private final SearchPlan plan;

  Tangent(Template centre, int[] lines, SearchPlan plan) {
    this.lines = lines;
    this.plan = plan;
    chart = new Chart(centre, plan.settings());
    Optional<double[]> own = phaseOf(centre);
    phase = own.orElseGet(() -> new double[lines.length * Bands.COUNT]);
    for (int axis = 0; axis < Chart.AXES; axis++) {
      double[] place = new double[Chart.AXES];
      double step = chart.high[axis] >= PROBE ? PROBE : -PROBE;
      place[axis] = step;
      double[] there =
          chart.isPinned(axis) || own.isEmpty()
              ? phase
              : chart.at(place).flatMap(this::phaseOf).orElse(phase);
      slopes[axis] = MathArrays.scale(1 / step, MathArrays.ebeSubtract(there, phase));
    }
  }

  /** The phase of another template's same harmonics; empty if any is out of the band. */
  Optional<double[]> phaseOf(Template template) {
    return TemplateTrack.toCompare(template, lines, plan.settings(), plan.cut())
        .map(
            tracks -> {
              double[] all = new double[lines.length * Bands.COUNT];
              Arrays.setAll(
                  all, i -> tracks.get(i / Bands.COUNT).wholePhase(Bands.centre(i % Bands.COUNT)));
              return all;
            });
  }
}
