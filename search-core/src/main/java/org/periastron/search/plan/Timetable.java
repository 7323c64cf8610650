package org.periastron.search.plan;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.template.Grain;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateTracks;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.bank.RoughWaveform;
import org.periastron.waveform.bank.SideHarmonics;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.orbit.NoInspiralException;
import org.periastron.waveform.orbit.Sweep;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;
import org.periastron.waveform.spectrum.StationaryPhase;

/**
 * When each harmonic of a template passes a few frequencies, and how much of its power is near each
 * frequency. A timetable is cheap, and tells well enough which templates can share a reference.
 */
final class Timetable {
  /** The edges of the bands, over the low frequency. They are closest where delays are longest. */
  private static final double[] EDGES = {1, 1.06, 1.16, 1.35, 1.7, 2.4, 4, 8, 20};

  private static final int POINTS = EDGES.length - 1;

  private static final double[] MIDDLES =
      IntStream.range(0, POINTS).mapToDouble(i -> Math.sqrt(EDGES[i] * EDGES[i + 1])).toArray();

  /** Stricter than the exact limit, so that few members prove too far once they are computed. */
  private final double mostError;

  private final double low;
  private final Grid weak;

  /**
   * Seconds from the end, by harmonic (dominant first) and frequency; NaN if a harmonic is absent.
   */
  private final float[] times;

  /** The power near each frequency, laid out as the times, over the dominant harmonic's power. */
  private final float[] powers;

  Timetable(Template template, SearchSettings settings, Cut cut) {
    int[] harmonics =
        IntStream.concat(
                IntStream.of(2), settings.harmonics().stream().mapToInt(j -> j).filter(j -> j != 2))
            .toArray();
    times = new float[harmonics.length * POINTS];
    powers = new float[times.length];
    Arrays.fill(times, Float.NaN);
    mostError = 0.8 * Grain.of(settings).mostError;
    low = settings.lowFrequency();
    weak = Grid.ofFamily(3, template, low);
    int[] sides = TemplateTracks.possible(template, settings).toArray();
    Extent extent =
        Extent.from(new Crossing(new Line(Arrays.stream(sides).reduce(2, Math::max), 2), low));
    Waveform waveform;
    try {
      waveform = RoughWaveform.toCompare(template, settings.model(), extent);
    } catch (NoInspiralException shorterThanAStep) {
      // A template with no times is near no other template, and stays alone.
      return;
    }
    double[] power = new double[times.length];
    for (int h = 0; h < harmonics.length; h++) {
      int j = harmonics[h];
      if (j == 2 || Arrays.stream(sides).anyMatch(side -> side == j)) {
        fill(waveform, new Line(j, 2), cut, h * POINTS, power);
      }
    }
    double dominant = StatUtils.sum(power, 0, POINTS) + Double.MIN_NORMAL;
    for (int from = 0; from < power.length; from += POINTS) {
      boolean useful = StatUtils.sum(power, from, POINTS) >= SideHarmonics.USEFUL / 2 * dominant;
      for (int i = from; useful && i < from + POINTS; i++) {
        powers[i] = (float) (power[i] / dominant);
      }
    }
  }

  /** About how many seconds the dominant harmonic lasts. */
  double duration() {
    return -times[0];
  }

  /** Whether this template can be a member of a family with the given centre. */
  boolean isNear(Timetable centre) {
    return isNear(centre, 1);
  }

  /** The same test, with every delay between the two templates multiplied by {@code share}. */
  boolean isNear(Timetable centre, double share) {
    for (int from = 0; from < times.length; from += POINTS) {
      Grid grid = from == 0 ? Grid.DOMINANT : centre.weak;
      double error = 0;
      for (int i = from; i < from + POINTS; i++) {
        error +=
            powers[i] == 0
                ? 0
                : powers[i]
                    * grid.error(share * (times[i] - centre.times[i]), low * MIDDLES[i - from]);
        if (!(error <= mostError)) {
          return false;
        }
      }
    }
    return true;
  }

  /** |h(f)|² / S(f), with S the reference PSD. */
  static double whitenedPower(Harmonic.Node node, double f) {
    return Math.pow(node.amplitude().plus().abs() / Partitioning.REFERENCE_NOISE.amplitude(f), 2);
  }

  private void fill(Waveform waveform, Line line, Cut cut, int from, double[] power) {
    Optional<Sweep> sweep = waveform.evolution().sweep(line);
    double end = waveform.evolution().end().time();
    for (int i = 0; i < POINTS && sweep.isPresent(); i++) {
      double wanted = low * MIDDLES[i];
      double f =
          Math.max(sweep.get().lowestFrequency(), Math.min(sweep.get().highestFrequency(), wanted));
      Harmonic.Node node = StationaryPhase.at(sweep.get(), waveform.amplitudes(), line, f);
      times[from + i] = (float) (node.time() - end);
      power[from + i] =
          f != wanted || (cut.isEarly() && end - node.time() < cut.seconds())
              ? 0
              : low * (EDGES[i + 1] - EDGES[i]) * whitenedPower(node, f);
    }
  }
}
