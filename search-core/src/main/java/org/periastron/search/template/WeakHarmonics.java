package org.periastron.search.template;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.bank.Template;

/**
 * Chooses and prepares the harmonics that a template needs beside the dominant one. The rule is
 * ours.
 */
final class WeakHarmonics {
  /** A harmonic with less than this share of the dominant one's power would add mostly noise. */
  private static final double USEFUL = 0.01;

  /** What may be left out of each, as a share of the dominant one's power. */
  private static final double DROPPED = 1e-3;

  private WeakHarmonics() {}

  /** How many seconds back in the data a template reaches, at most. It is cheap to find. */
  static int reach(Template template, SearchSettings settings) {
    int highest = possible(template, settings).reduce(2, Math::max);
    double duration = template.roughDuration(entry(highest, settings));
    // Post-Newtonian terms, spins above all, lengthen a template beyond its rough duration.
    return (int) (1.3 * Math.min(duration, BankPlan.LONGEST_TEMPLATE)) + 16;
  }

  /**
   * Adds the useful ones to a template's dominant harmonic, on the scale that gives that a norm of
   * 1.
   */
  static CompressedTemplate complete(
      Template template,
      TemplateTrack track,
      CompressedHarmonic dominant,
      SearchSettings settings,
      Partitioner partitioner) {
    List<CompressedHarmonic> harmonics = new ArrayList<>(List.of(dominant));
    List<TemplateTrack> tracks = new ArrayList<>(List.of(track));
    double norm = dominant.profile().norm();
    for (int j : possible(template, settings).toArray()) {
      TemplateTrack.of(template, j, settings, reach(template, settings) - Partitioning.LEAD)
          .ifPresent(
              weak -> {
                PowerProfile profile = new PowerProfile(weak);
                double power = Math.pow(profile.norm() / norm, 2);
                if (power >= USEFUL) {
                  Partition[] partitions = partitioner.cut(weak, 1 / norm, DROPPED / power);
                  harmonics.add(
                      new CompressedHarmonic(
                          j,
                          power,
                          profile,
                          new TemplateGroup(List.<Partition[]>of(partitions), 1),
                          0));
                  tracks.add(weak);
                }
              });
    }
    return new CompressedTemplate(template, List.copyOf(harmonics), HarmonicOverlap.among(tracks));
  }

  /**
   * Those that might be useful, judged without making them. At one frequency, harmonic j over the
   * dominant one is below (2.5 e)^|j - 2| / 0.75, and e is highest as it enters the band.
   */
  private static IntStream possible(Template template, SearchSettings settings) {
    return settings.harmonics().stream()
        .mapToInt(j -> j)
        .filter(j -> j != 2)
        .filter(
            j ->
                Math.pow(
                            2.5 * template.roughEccentricity(entry(Math.max(2, j), settings)),
                            Math.abs(j - 2))
                        / 0.75
                    >= Math.sqrt(USEFUL));
  }

  /** About what f22 is when harmonic j enters the band. */
  private static double entry(int j, SearchSettings settings) {
    return settings.lowFrequency() * 2 / j;
  }
}
