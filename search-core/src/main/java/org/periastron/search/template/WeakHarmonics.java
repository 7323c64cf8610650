package org.periastron.search.template;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.bank.SideHarmonics;
import org.periastron.waveform.bank.Template;

/** Prepares the {@link SideHarmonics} of a template. */
final class WeakHarmonics {

  /** What may be left out of each, as a share of the dominant one's power. */
  private static final double DROPPED = 1e-3;

  /**
   * The side harmonics of a merger fade slowly, over hundreds of hertz. So much of that tail is
   * never computed.
   */
  private static final double TAIL = 4e-4;

  private WeakHarmonics() {}

  /** How many seconds back in the data a template reaches, at most. It is cheap to find. */
  static int reach(Template template, SearchSettings settings) {

    double duration =
        template.roughDuration(
            SideHarmonics.entry(highest(template, settings), settings.lowFrequency()));
    // Post-Newtonian terms, spins above all, lengthen a template beyond its rough duration.
    return (int) (1.3 * Math.min(duration, BankPlan.LONGEST_TEMPLATE)) + 16;
  }

  /** The highest j that a template might use. */
  static int highest(Template template, SearchSettings settings) {
    return possible(template, settings).reduce(2, Math::max);
  }

  /**
   * Adds the useful ones to a template's dominant harmonic, on the scale that gives that a norm of
   * 1.
   */
  static CompressedTemplate complete(
      Template template,
      TemplateTrack.Maker maker,
      TemplateTrack track,
      CompressedHarmonic dominant,
      SearchSettings settings,
      Partitioner partitioner) {
    List<CompressedHarmonic> harmonics = new ArrayList<>(List.of(dominant));
    List<TemplateTrack> tracks = new ArrayList<>(List.of(track));
    double norm = dominant.profile().norm();
    double longest = reach(template, settings) - Partitioning.LEAD;
    for (int j : possible(template, settings).toArray()) {
      maker
          .track(j, longest)
          .map(weak -> settings.model().hasMerger() ? weak.withoutTail(TAIL * norm * norm) : weak)
          .ifPresent(
              weak -> {
                PowerProfile profile = new PowerProfile(weak);
                double power = Math.pow(profile.norm() / norm, 2);
                if (power >= SideHarmonics.USEFUL) {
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
    return new CompressedTemplate(
        template,
        List.copyOf(harmonics),
        HarmonicOverlap.among(tracks),
        settings.model().hasMerger());
  }

  private static IntStream possible(Template template, SearchSettings settings) {
    return SideHarmonics.possible(
        template, settings.model(), settings.harmonics(), settings.lowFrequency());
  }
}
