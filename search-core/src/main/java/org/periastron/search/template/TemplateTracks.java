package org.periastron.search.template;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.bank.CoarseCells;
import org.periastron.waveform.bank.SideHarmonics;
import org.periastron.waveform.bank.Template;

/**
 * A template's harmonics while it is being prepared: the dominant harmonic, and then its useful
 * {@link SideHarmonics} from the strongest down. All amplitudes are scaled so that the dominant
 * harmonic has a norm of 1.
 */
public record TemplateTracks(Template template, List<Track> harmonics, boolean merges) {
  /** The longest template, in seconds. Each second that it spans costs 32 kB for each detector. */
  public static final int LONGEST = 2048;

  /** What may be left out of each side harmonic, as a share of the dominant harmonic's power. */
  private static final double DROPPED_IF_WEAK = 1e-3;

  /**
   * Side harmonics fade slowly, over hundreds of hertz. A tail that holds this share of the
   * dominant harmonic's power is never computed.
   */
  private static final double TAIL = 4e-4;

  /** Harmonic j, with the power σ_j² / σ_2² in the reference noise. */
  record Track(int j, double power, SampledTrack sampled, PowerProfile profile) {
    TemplateTrack track() {
      return sampled.track;
    }

    CompressedHarmonic with(Reference reference, Ratio ratio) {
      return new CompressedHarmonic(j, power, profile, reference, ratio);
    }
  }

  static TemplateTracks of(Template template, SearchSettings settings, Cut cut, int reach) {
    return ifItFits(template, settings, cut, reach)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    template
                        + " is out of the band, or lasts far longer than its leading-order estimate"));
  }

  /** Empty if the dominant harmonic is out of the band, or lasts over {@code reach} seconds. */
  static Optional<TemplateTracks> ifItFits(
      Template template, SearchSettings settings, Cut cut, int reach) {
    TemplateTrack.Maker maker = new TemplateTrack.Maker(template, settings, cut);
    SampledTrack dominant =
        maker
            .track(2, Double.POSITIVE_INFINITY)
            .filter(track -> track.duration() + Partitioning.LEAD <= reach)
            .map(SampledTrack::new)
            .orElse(null);
    if (dominant == null) {
      return Optional.empty();
    }
    List<Track> harmonics =
        new ArrayList<>(List.of(new Track(2, 1, dominant, new PowerProfile(dominant))));
    double norm = harmonics.get(0).profile.norm();
    for (int j : possible(template, settings).toArray()) {
      maker
          .track(j, Math.min(longest(template, settings), reach - Partitioning.LEAD))
          .map(track -> new SampledTrack(track.withoutTail(TAIL * norm * norm)))
          .map(
              weak -> {
                PowerProfile profile = new PowerProfile(weak);
                return new Track(j, Math.pow(profile.norm() / norm, 2), weak, profile);
              })
          .filter(weak -> weak.power >= SideHarmonics.USEFUL)
          .ifPresent(harmonics::add);
    }
    harmonics
        .subList(1, harmonics.size())
        .sort(Comparator.comparingDouble(Track::power).reversed());
    harmonics.forEach(harmonic -> harmonic.sampled.normalise(norm));
    return Optional.of(
        new TemplateTracks(
            template, List.copyOf(harmonics), settings.model().hasMerger() && !cut.isEarly()));
  }

  /** The share of a harmonic's own power that may be left out of it. */
  static double dropped(int j, double power, Grain grain) {
    return (j == 2 ? grain.dropped : DROPPED_IF_WEAK) / power;
  }

  /** How many seconds back in the data a template reaches, at most. It is cheap to find. */
  public static int reach(Template template, SearchSettings settings) {
    // A coarse template is refined to one that has all its harmonics.
    int highest = highest(template, settings.withCoarseRegions(List.of()));
    double duration = template.roughDuration(SideHarmonics.entry(highest, settings.lowFrequency()));
    // Post-Newtonian terms, spins above all, lengthen a template beyond its rough duration.
    return (int) (1.3 * Math.min(duration, LONGEST)) + 16;
  }

  /** How many seconds of a side harmonic are kept. */
  static double longest(Template template, SearchSettings settings) {
    return reach(template, settings) - Partitioning.LEAD;
  }

  /** The highest j that a template might use. */
  static int highest(Template template, SearchSettings settings) {
    return possible(template, settings).reduce(2, Math::max);
  }

  /** The side harmonics that a template might use. */
  public static IntStream possible(Template template, SearchSettings settings) {
    return Grain.of(settings) == Grain.COARSE
            && CoarseCells.isDominantAlone(template, settings.model())
        ? IntStream.empty()
        : SideHarmonics.possible(
            template, settings.model(), settings.harmonics(), settings.lowFrequency());
  }

  CompressedTemplate compressed(Function<Track, CompressedHarmonic> compress) {
    return new CompressedTemplate(
        template,
        List.copyOf(harmonics.stream().map(compress).toList()),
        HarmonicOverlap.among(harmonics.stream().map(Track::track).toList()),
        merges);
  }
}
