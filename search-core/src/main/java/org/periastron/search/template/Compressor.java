package org.periastron.search.template;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.template.TemplateTracks.Track;
import org.periastron.waveform.bank.Template;

/** Computes templates, and puts them in the form that the filter multiplies. Not thread-safe. */
public final class Compressor {
  private final SearchSettings settings;
  private final Grain grain;
  private final Cut cut;
  private final int reach;
  private final Partitioner partitioner = new Partitioner();

  /**
   * A family after compression.
   *
   * @param members the templates that share the family's references
   * @param strays the templates that proved too far from the centre, and must be compressed alone
   */
  public record Shared(List<CompressedTemplate> members, List<Template> strays) {}

  /** One harmonic of a family's centre, with its phase at the centre of each band. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Common(TemplateTrack centre, Grid grid, double[] phase) {
    Common(TemplateTrack centre, Grid grid) {
      this(centre, grid, new double[Bands.COUNT]);
      Arrays.setAll(phase, band -> centre.wholePhase(Bands.centre(band)));
    }
  }

  /** No template may reach back further in the data than {@code reach} seconds. */
  public Compressor(SearchSettings settings, Cut cut, int reach) {
    this.settings = settings;
    grain = Grain.of(settings);
    this.cut = cut;
    this.reach = reach;
  }

  /**
   * Compresses up to {@code lanes} templates, each as its own reference. Their dominant harmonics
   * share one {@link TemplateGroup}.
   */
  public List<CompressedTemplate> alone(List<Template> templates, int lanes) {
    return inLanes(
        templates.stream()
            .map(template -> TemplateTracks.of(template, settings, cut, reach))
            .toList(),
        lanes);
  }

  private List<CompressedTemplate> inLanes(List<TemplateTracks> all, int lanes) {
    TemplateGroup dominant =
        new TemplateGroup(
            Grid.DOMINANT,
            all.stream().map(tracks -> partition(tracks, tracks.harmonics().get(0))).toList(),
            lanes);
    return IntStream.range(0, all.size())
        .mapToObj(lane -> alone(all.get(lane), dominant, lane))
        .toList();
  }

  /** A template by itself; empty if it is out of the band, or reaches back too far. */
  public Optional<CompressedTemplate> ifItFits(Template template) {
    return TemplateTracks.ifItFits(template, settings, cut, reach)
        .map(tracks -> inLanes(List.of(tracks), 1).get(0));
  }

  /** A family's templates, as ratios to references that have the phase of its centre. */
  public Shared together(Family family) {
    TemplateTrack.Maker centre = new TemplateTrack.Maker(family.centre(), settings, cut);
    Map<Integer, Optional<Common>> lines = new TreeMap<>();
    IntFunction<Optional<Common>> line =
        j -> lines.computeIfAbsent(j, key -> line(centre, family.centre(), j));
    List<TemplateTracks> members = new ArrayList<>();
    List<Template> strays = new ArrayList<>();
    for (Template template : family.members()) {
      TemplateTracks member = TemplateTracks.of(template, settings, cut, reach);
      if (member.harmonics().stream()
          .allMatch(own -> line.apply(own.j()).filter(common -> fits(own, common)).isPresent())) {
        members.add(member);
      } else {
        strays.add(template);
      }
    }
    Map<Integer, Function<Track, CompressedHarmonic>> ratios = new TreeMap<>();
    Function<Track, CompressedHarmonic> compress =
        own ->
            ratios
                .computeIfAbsent(own.j(), j -> ratios(j, line.apply(j).orElseThrow(), members))
                .apply(own);
    return new Shared(members.stream().map(member -> member.compressed(compress)).toList(), strays);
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

  private Partition[] partition(TemplateTracks tracks, Track harmonic) {
    return partitioner.partition(
        harmonic.track(),
        Grid.of(harmonic.j()),
        1 / tracks.harmonics().get(0).profile().norm(),
        TemplateTracks.dropped(harmonic.j(), harmonic.power(), grain));
  }

  private Optional<Common> line(TemplateTrack.Maker maker, Template centre, int j) {
    Grid grid = Grid.ofFamily(j, centre, settings.lowFrequency());
    return maker
        .track(j, TemplateTracks.longest(centre, settings))
        .map(track -> new Common(track, grid));
  }

  private boolean fits(Track harmonic, Common line) {
    return Math.abs(harmonic.track().lowestFrequency() - line.centre.lowestFrequency()) < 1e-3
        && harmonic.profile().firstBand() == Bands.of(line.centre.lowestFrequency())
        && harmonic.power()
                * Ratio.error(
                    harmonic.sampled(), harmonic.profile(), ahead(harmonic, line), line.grid)
            <= grain.mostError;
  }

  /** Makes the reference for harmonic j, and returns the function that compresses a member. */
  private Function<Track, CompressedHarmonic> ratios(
      int j, Common line, List<TemplateTracks> members) {
    SharedChirp chirp =
        new SharedChirp(
            line.centre,
            members.stream()
                .flatMap(member -> member.harmonics().stream())
                .filter(own -> own.j() == j)
                .map(Track::sampled)
                .toList());
    Partition[] partitions =
        partitioner.partition(chirp, line.grid, 1, TemplateTracks.dropped(j, chirp.power(), grain));
    Reference reference = reference(chirp, line.grid, partitions);
    return harmonic ->
        harmonic.with(
            reference, Ratio.of(harmonic.sampled(), ahead(harmonic, line), chirp, reference));
  }

  /** The member's phase less the centre's phase, by band. */
  private static double[] ahead(Track harmonic, Common line) {
    return MathArrays.ebeSubtract(harmonic.sampled().phase, line.phase);
  }

  private static Reference reference(Chirp chirp, Grid grid, Partition[] partitions) {
    return new Reference(chirp, new TemplateGroup(grid, List.<Partition[]>of(partitions), 1), 0);
  }
}
