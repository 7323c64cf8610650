package org.periastron.search.template;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.bank.Template;

/** Computes templates, and puts them in the form that the filter multiplies. Not thread-safe. */
public final class Compressor {
  private final SearchSettings settings;
  private final Cut cut;
  private final int reach;
  private final Partitioner partitioner = new Partitioner();

  /**
   * What became of a family.
   *
   * @param members they have the same references
   * @param strays those that turned out to be too far from the centre
   */
  public record Shared(List<CompressedTemplate> members, List<Template> strays) {}

  /** One harmonic of a family's centre, and of the members that have it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Common(
      TemplateTrack centre, Grid grid, double[] phase, List<SampledTrack> members) {}

  /** No template may reach back further in the data than {@code reach} seconds. */
  public Compressor(SearchSettings settings, Cut cut, int reach) {
    this.settings = settings;
    this.cut = cut;
    this.reach = reach;
  }

  /**
   * Up to {@code lanes} templates, each its own reference. Their dominant harmonics are one group.
   */
  public List<CompressedTemplate> alone(List<Template> templates, int lanes) {
    List<TemplateTracks> all =
        templates.stream()
            .map(template -> TemplateTracks.of(template, settings, cut, reach))
            .toList();
    TemplateGroup dominant =
        new TemplateGroup(
            Grid.DOMINANT,
            all.stream().map(harmonic -> partition(harmonic, harmonic.harmonics().get(0))).toList(),
            lanes);
    return IntStream.range(0, all.size())
        .mapToObj(lane -> alone(all.get(lane), dominant, lane))
        .toList();
  }

  /** A family's templates, as ratios to references that have the phase of its centre. */
  public Shared together(Family family) {
    TemplateTrack.Maker centre = new TemplateTrack.Maker(family.centre(), settings, cut);
    Map<Integer, Optional<Common>> lines = new TreeMap<>();
    List<TemplateTracks> members = new ArrayList<>();
    List<Template> strays = new ArrayList<>();
    for (Template template : family.members()) {
      TemplateTracks member = TemplateTracks.of(template, settings, cut, reach);
      if (member.harmonics().stream()
          .allMatch(
              harmonic ->
                  lines
                      .computeIfAbsent(harmonic.j(), j -> line(centre, family.centre(), j))
                      .filter(line -> fits(harmonic, line))
                      .isPresent())) {
        members.add(member);
        member
            .harmonics()
            .forEach(
                harmonic ->
                    lines
                        .getOrDefault(harmonic.j(), Optional.empty())
                        .orElseThrow()
                        .members
                        .add(harmonic.sampled()));
      } else {
        strays.add(template);
      }
    }
    Map<Integer, Function<TemplateTracks.Track, CompressedHarmonic>> ratios = new TreeMap<>();
    lines.forEach(
        (j, line) ->
            line.filter(used -> !used.members.isEmpty())
                .ifPresent(used -> ratios.put(j, ratios(j, used))));
    return new Shared(
        members.stream()
            .map(
                member ->
                    member.compressed(
                        harmonic ->
                            Objects.requireNonNull(ratios.get(harmonic.j())).apply(harmonic)))
            .toList(),
        strays);
  }

  private CompressedTemplate alone(TemplateTracks tracks, TemplateGroup dominant, int lane) {
    return tracks.compressed(
        harmonic -> {
          Reference reference =
              harmonic.j() == 2
                  ? new Reference(harmonic.track(), dominant, lane)
                  : reference(harmonic.track(), Grid.WEAK, partition(tracks, harmonic));
          return harmonic.with(reference, Ratio.one(reference));
        });
  }

  private Partition[] partition(TemplateTracks tracks, TemplateTracks.Track harmonic) {
    return partitioner.partition(
        harmonic.track(),
        Grid.of(harmonic.j()),
        1 / tracks.harmonics().get(0).profile().norm(),
        TemplateTracks.dropped(harmonic.j(), harmonic.power()));
  }

  private Optional<Common> line(TemplateTrack.Maker maker, Template centre, int j) {
    return maker
        .track(j, TemplateTracks.longest(centre, settings))
        .map(
            track ->
                new Common(
                    track,
                    Grid.ofFamily(j, centre, settings.lowFrequency()),
                    IntStream.range(0, Bands.COUNT)
                        .mapToDouble(Bands::centre)
                        .map(track::wholePhase)
                        .toArray(),
                    new ArrayList<>()));
  }

  private static boolean fits(TemplateTracks.Track harmonic, Common line) {
    return Math.abs(harmonic.track().lowestFrequency() - line.centre.lowestFrequency()) < 1e-3
        && harmonic.profile().firstBand() == Bands.of(line.centre.lowestFrequency())
        && harmonic.power()
                * Ratio.error(
                    harmonic.sampled(), harmonic.profile(), ahead(harmonic, line), line.grid)
            <= Ratio.MOST_ERROR;
  }

  /** Cuts a line's reference, and returns what makes each member's ratio to it. */
  private Function<TemplateTracks.Track, CompressedHarmonic> ratios(int j, Common line) {
    SharedChirp chirp = new SharedChirp(line.centre, line.members);
    Reference reference =
        reference(
            chirp,
            line.grid,
            partitioner.partition(chirp, line.grid, 1, TemplateTracks.dropped(j, chirp.power())));
    return harmonic ->
        harmonic.with(
            reference, Ratio.of(harmonic.sampled(), ahead(harmonic, line), chirp, reference));
  }

  private static double[] ahead(TemplateTracks.Track harmonic, Common line) {
    return MathArrays.ebeSubtract(harmonic.sampled().phase, line.phase);
  }

  private static Reference reference(Chirp chirp, Grid grid, Partition[] partitions) {
    return new Reference(chirp, new TemplateGroup(grid, List.<Partition[]>of(partitions), 1), 0);
  }
}
