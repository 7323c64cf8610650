package org.periastron.waveform.bank;

import java.util.List;
import java.util.stream.IntStream;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.imr.ImrEvolution;

/**
 * Which harmonics beside the dominant one a template has. Placement and the search share this rule,
 * which is ours.
 */
public final class SideHarmonics {
  /** A harmonic with less than this share of the dominant one's power would add mostly noise. */
  public static final double USEFUL = 0.01;

  private SideHarmonics() {}

  /** The harmonics that a model is searched with unless others are asked for. */
  public static List<Integer> usual(WaveformModel model) {
    return model.hasMerger() ? List.of(1, 2, 3, 4, 5, 6) : List.of(2, 3, 4);
  }

  /** Those that might be useful, judged without making them. */
  public static IntStream possible(
      Template template, WaveformModel model, List<Integer> harmonics, double lowHertz) {
    return harmonics.stream()
        .mapToInt(j -> j)
        .filter(j -> j != 2 && atMost(template, model, j, lowHertz) >= Math.sqrt(USEFUL));
  }

  /**
   * A bound on the amplitude of harmonic j over the dominant harmonic's, from a frequency up. At
   * one frequency the ratio is below (2.5 e)^|j - 2| / 0.75, and e is highest as the harmonic
   * enters the band.
   */
  public static double atMost(Template template, WaveformModel model, int j, double lowHertz) {
    double e = template.roughEccentricity(entry(Math.max(2, j), lowHertz));
    // The model with a merger enlarges e.
    double boost =
        model.hasMerger()
            ? ImrEvolution.boost(template.binary(), template.eccentricity(), Math.max(lowHertz, 40))
            : 1;
    return Math.pow(2.5 * boost * e, Math.abs(j - 2)) / 0.75;
  }

  /** About what f22 is when harmonic j enters the band. */
  public static double entry(int j, double lowHertz) {
    return lowHertz * 2 / j;
  }
}
