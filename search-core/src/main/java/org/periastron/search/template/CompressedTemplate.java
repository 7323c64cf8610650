package org.periastron.search.template;

import java.util.ArrayList;
import java.util.List;
import org.periastron.waveform.bank.Template;

/**
 * A template as the filter holds it.
 *
 * @param harmonics the dominant one first
 * @param merges whether it has a merger and ringdown
 */
public record CompressedTemplate(
    Template template,
    List<CompressedHarmonic> harmonics,
    List<HarmonicOverlap> overlaps,
    boolean merges) {
  /** The share of the dominant harmonic's power that may be left out. */
  private static final double DROPPED = 1e-4;

  /** Noise passes this about every other second; a lower one would cost more than the filter. */
  private static final double LOWEST_PRE_THRESHOLD = 3.8;

  /** The side harmonics of a heavy merger hold up to half of its power. */
  private static final double LOWEST_WITH_A_MERGER = 3.2;

  /** Prepares up to {@code lanes} templates, whose dominant harmonics then share one group. */
  public static List<CompressedTemplate> together(
      List<Template> templates, BankPlan plan, int lanes, Partitioner partitioner) {
    List<TemplateTrack.Maker> makers = new ArrayList<>();
    List<TemplateTrack> tracks = new ArrayList<>();
    List<PowerProfile> profiles = new ArrayList<>();
    List<Partition[]> partitions = new ArrayList<>();
    for (Template template : templates) {
      TemplateTrack.Maker maker = new TemplateTrack.Maker(template, plan.settings());
      makers.add(maker);
      TemplateTrack track = maker.track(2, Double.POSITIVE_INFINITY).orElseThrow();
      if (track.duration() + Partitioning.LEAD > plan.seconds()) {
        throw new IllegalStateException(
            template + " lasts far longer than its leading-order estimate");
      }
      PowerProfile profile = new PowerProfile(track);
      tracks.add(track);
      profiles.add(profile);
      partitions.add(partitioner.cut(track, 1 / profile.norm(), DROPPED));
    }
    TemplateGroup group = new TemplateGroup(partitions, lanes);
    List<CompressedTemplate> cut = new ArrayList<>();
    for (int lane = 0; lane < templates.size(); lane++) {
      CompressedHarmonic dominant = new CompressedHarmonic(2, 1, profiles.get(lane), group, lane);
      cut.add(
          WeakHarmonics.complete(
              templates.get(lane),
              makers.get(lane),
              tracks.get(lane),
              dominant,
              plan.settings(),
              partitioner));
    }
    return cut;
  }

  public CompressedHarmonic dominant() {
    return harmonics.get(0);
  }

  /**
   * The dominant harmonic's SNR above which the others are computed. A signal at the threshold ρ*
   * has ρ* / √P in it, where P is the total power over the dominant harmonic's.
   */
  public double preThreshold(double threshold) {
    double power = 0;
    for (CompressedHarmonic harmonic : harmonics) {
      power += harmonic.power();
    }
    return Math.max(
        threshold / Math.sqrt(power),
        Math.min(threshold, merges ? LOWEST_WITH_A_MERGER : LOWEST_PRE_THRESHOLD));
  }

  /** The memory that it takes, apart from the group that it shares. */
  public long bytes() {
    return harmonics.stream()
            .mapToLong(
                harmonic ->
                    harmonic.profile().bytes()
                        + (harmonic.j() == 2 ? 0 : harmonic.partitions().bytes()))
            .sum()
        + overlaps.stream()
            .mapToLong(overlap -> (long) Float.BYTES * overlap.coherence().length)
            .sum();
  }
}
