package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.List;
import org.periastron.waveform.bank.Template;

/**
 * A template as the filter holds it.
 *
 * @param harmonics the dominant one first
 */
record CutTemplate(Template template, List<CutHarmonic> harmonics, List<Overlap> overlaps) {
  /** The share of the dominant harmonic's power that may be left out. */
  private static final double DROPPED = 1e-4;

  /** With less than this share of its power on valid data, a template is not searched. */
  static final double LEAST_COVERAGE = 0.2;

  /** Noise passes this about every other second; a lower gate would cost more than the filter. */
  private static final double LOWEST_GATE = 3.8;

  /** Cuts up to {@code lanes} templates, whose dominant harmonics then share one group. */
  static List<CutTemplate> together(
      List<Template> templates, BankPlan plan, int lanes, PieceCutter cutter) {
    List<TemplateTrack> tracks = new ArrayList<>();
    List<PowerProfile> profiles = new ArrayList<>();
    List<Piece[]> pieces = new ArrayList<>();
    for (Template template : templates) {
      TemplateTrack track = TemplateTrack.of(template, 2, plan.settings()).orElseThrow();
      if (track.duration() + Tiling.LEAD > plan.seconds()) {
        throw new IllegalStateException(
            template + " lasts far longer than its leading-order estimate");
      }
      PowerProfile profile = new PowerProfile(track);
      tracks.add(track);
      profiles.add(profile);
      pieces.add(cutter.cut(track, 1 / profile.norm(), DROPPED));
    }
    TemplateGroup group = new TemplateGroup(pieces, lanes);
    List<CutTemplate> cut = new ArrayList<>();
    for (int lane = 0; lane < templates.size(); lane++) {
      CutHarmonic dominant = new CutHarmonic(2, 1, profiles.get(lane), group, lane);
      cut.add(
          WeakHarmonics.complete(
              templates.get(lane), tracks.get(lane), dominant, plan.settings(), cutter));
    }
    return cut;
  }

  CutHarmonic dominant() {
    return harmonics.get(0);
  }

  /**
   * The dominant harmonic's SNR above which the others are looked at: what it would have of a
   * signal that is just at the threshold.
   */
  double gate(double threshold) {
    double power = 0;
    for (CutHarmonic harmonic : harmonics) {
      power += harmonic.power();
    }
    return Math.max(threshold / Math.sqrt(power), Math.min(threshold, LOWEST_GATE));
  }

  /**
   * What the dominant correlation at a sample is divided by; infinite if too little data is under
   * it.
   */
  double sigma(Coverage coverage, int sample) {
    PowerProfile profile = dominant().profile();
    double variance = profile.variance(coverage, Coverage.cellOf(sample), LEAST_COVERAGE);
    return variance > 0 ? Math.sqrt(variance) : Double.POSITIVE_INFINITY;
  }

  /** The memory that it takes, apart from the group that it shares. */
  long bytes() {
    return harmonics.stream()
            .mapToLong(
                harmonic ->
                    harmonic.profile().bytes()
                        + (harmonic.j() == 2 ? 0 : harmonic.pieces().bytes()))
            .sum()
        + overlaps.stream()
            .mapToLong(overlap -> (long) Float.BYTES * overlap.coherence().length)
            .sum();
  }
}
