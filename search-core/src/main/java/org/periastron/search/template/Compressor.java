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
import org.periastron.waveform.bank.Template;

/** Computes templates, and puts them in the form that the filter multiplies. Not thread-safe. */
public final class Compressor {
  private final BankPlan plan;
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

  public Compressor(BankPlan plan) {
    this.plan = plan;
  }

  /**
   * Up to {@code lanes} templates, each its own reference. Their dominant harmonics are one group.
   */
  public List<CompressedTemplate> alone(List<Template> templates, int lanes) {
    List<TemplateTracks> all =
        templates.stream().map(template -> TemplateTracks.of(template, plan)).toList();
    TemplateGroup dominant =
        new TemplateGroup(
            Grid.DOMINANT,
            all.stream().map(one -> cut(one, one.harmonics().get(0))).toList(),
            lanes);
    return IntStream.range(0, all.size())
        .mapToObj(lane -> alone(all.get(lane), dominant, lane))
        .toList();
  }

  /** A family's templates, as ratios to references that have the phase of its centre. */
  public Shared together(Family family) {
    TemplateTrack.Maker centre = new TemplateTrack.Maker(family.centre(), plan.settings());
    Map<Integer, Optional<Common>> lines = new TreeMap<>();
    List<TemplateTracks> members = new ArrayList<>();
    List<Template> strays = new ArrayList<>();
    for (Template template : family.members()) {
      TemplateTracks member = TemplateTracks.of(template, plan);
      if (member.harmonics().stream()
          .allMatch(
              one ->
                  lines
                      .computeIfAbsent(one.j(), j -> line(centre, family.centre(), j))
                      .filter(line -> fits(one, line))
                      .isPresent())) {
        members.add(member);
        member
            .harmonics()
            .forEach(
                one ->
                    lines
                        .getOrDefault(one.j(), Optional.empty())
                        .orElseThrow()
                        .members
                        .add(one.sampled()));
      } else {
        strays.add(template);
      }
    }
    Map<Integer, Function<TemplateTracks.One, CompressedHarmonic>> ratios = new TreeMap<>();
    lines.forEach(
        (j, line) ->
            line.filter(used -> !used.members.isEmpty())
                .ifPresent(used -> ratios.put(j, ratios(j, used))));
    return new Shared(
        members.stream()
            .map(
                member ->
                    member.compressed(
                        one -> Objects.requireNonNull(ratios.get(one.j())).apply(one),
                        plan.settings()))
            .toList(),
        strays);
  }

  private CompressedTemplate alone(TemplateTracks tracks, TemplateGroup dominant, int lane) {
    return tracks.compressed(
        one -> {
          Reference reference =
              one.j() == 2
                  ? new Reference(one.track(), dominant, lane)
                  : reference(one.track(), Grid.WEAK, cut(tracks, one));
          return one.with(reference, Ratio.one(reference));
        },
        plan.settings());
  }

  private Partition[] cut(TemplateTracks tracks, TemplateTracks.One one) {
    return partitioner.cut(
        one.track(),
        Grid.of(one.j()),
        1 / tracks.harmonics().get(0).profile().norm(),
        TemplateTracks.dropped(one.j(), one.power()));
  }

  private Optional<Common> line(TemplateTrack.Maker maker, Template centre, int j) {
    return maker
        .track(j, TemplateTracks.longest(centre, plan.settings()))
        .map(
            track ->
                new Common(
                    track,
                    Grid.ofFamily(j, centre, plan.settings().lowFrequency()),
                    IntStream.range(0, Bands.COUNT)
                        .mapToDouble(Bands::centre)
                        .map(track::wholePhase)
                        .toArray(),
                    new ArrayList<>()));
  }

  private static boolean fits(TemplateTracks.One one, Common line) {
    return Math.abs(one.track().lowestFrequency() - line.centre.lowestFrequency()) < 1e-3
        && one.profile().firstBand() == Bands.of(line.centre.lowestFrequency())
        && one.power() * Ratio.error(one.sampled(), one.profile(), ahead(one, line), line.grid)
            <= Ratio.MOST_ERROR;
  }

  /** Cuts a line's reference, and returns what makes each member's ratio to it. */
  private Function<TemplateTracks.One, CompressedHarmonic> ratios(int j, Common line) {
    SharedChirp chirp = new SharedChirp(line.centre, line.members);
    Reference reference =
        reference(
            chirp,
            line.grid,
            partitioner.cut(chirp, line.grid, 1, TemplateTracks.dropped(j, chirp.power())));
    return one -> one.with(reference, Ratio.of(one.sampled(), ahead(one, line), chirp, reference));
  }

  private static double[] ahead(TemplateTracks.One one, Common line) {
    return MathArrays.ebeSubtract(one.sampled().phase, line.phase);
  }

  private static Reference reference(Chirp chirp, Grid grid, Partition[] partitions) {
    return new Reference(chirp, new TemplateGroup(grid, List.<Partition[]>of(partitions), 1), 0);
  }
}
