package org.periastron.formats.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.table.NoiseCurveFile;
import org.periastron.formats.text.Words;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.bank.MatchSettings;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.noise.NoiseCurve;

/** The settings that describe a bank by its region. */
final class BankSection {
  private final String source;
  private final MatchSettings match;
  private final double minimalMatch;
  private final double lightestMatch;
  private final long seed;
  private final int limit;
  private final Optional<Range> spin1z;
  private final Optional<Range> spin2z;
  private final boolean equalSpins;
  private final Optional<Range> eccentricity;

  /** Empty unless a range of masses is given. */
  private final Optional<Region> region;

  private final boolean coarse;
  private final boolean fine;
  private final List<Preset> also;

  BankSection(Entries entries, SearchSettings search, String source) {
    this.source = source;
    match =
        new MatchSettings(
            search.model(),
            entries.path("bank.asd").map(NoiseCurveFile::read).orElse(NoiseCurve.advancedLigo()),
            search.lowFrequency(),
            search.harmonics());
    minimalMatch =
        entries
            .number("bank.min_match", Placement::requireMinimalMatch)
            .orElse(Placement.USUAL_MINIMAL_MATCH);
    lightestMatch =
        entries.number("bank.lightest_match", Placement::requireLightestMatch).orElse(minimalMatch);
    seed = entries.get("bank.seed", text -> Words.wholeNumber("seed", text)).orElse(0L);
    limit =
        entries
            .integer("bank.max_templates", n -> (int) Require.positive("max_templates", n))
            .orElse(Placement.USUAL_LIMIT);
    Range mass1 = range(entries, "mass1").orElse(Range.ANY);
    Range mass2 = range(entries, "mass2").orElse(Range.ANY);
    Range chirpMass = range(entries, "chirp_mass").orElse(Range.ANY);
    Range ratio = aboveOne(range(entries, "mass_ratio").orElse(Range.ANY));
    Optional<Range> effective = range(entries, "chi_eff");
    Optional<Range> first = range(entries, "spin1z");
    Optional<Range> second = range(entries, "spin2z");
    equalSpins = effective.isPresent() && first.isEmpty() && second.isEmpty();
    spin1z = first.or(() -> effective);
    spin2z = second.or(() -> effective);
    eccentricity = range(entries, "eccentricity");
    Optional<Boolean> stated = entries.isSecond("bank.coarse", "false", "true");
    coarse = stated.orElse(false);
    fine =
        !stated.orElse(true)
            || entries.isSet("bank.min_match")
            || entries.isSet("bank.lightest_match");
    also =
        entries
            .list("bank.also", names -> names.stream().map(Preset::named).toList())
            .orElse(List.of());
    if (coarse && fine && !entries.isSet("search.bank")) {
      throw new BadInputException(
          source
              + ": a coarse bank chooses its own matches; leave out min_match and lightest_match, or set bank.coarse to false");
    }
    if (!coarse && !also.isEmpty()) {
      throw new BadInputException(
          source + ": bank.also needs a coarse bank; set bank.coarse to true");
    }
    // A misspelt key would leave a region half given; it is the better thing to complain of.
    entries.refuseUnknownIn("bank.");
    region =
        Stream.of(mass1, mass2, chirpMass, ratio).allMatch(Range.ANY::equals)
            ? Optional.empty()
            : Optional.of(
                BadInputException.at(
                    source,
                    () ->
                        new Region(
                            mass1, mass2, chirpMass, ratio, Range.ZERO, Range.ZERO, Range.ZERO)));
  }

  /** Whether the settings give a match, or say that the bank is not coarse. */
  boolean asksForAFineBank() {
    return fine;
  }

  Optional<Placement> placement() {
    return region.map(this::placementOr);
  }

  /**
   * The region, followed by those of the presets that it takes in; none unless the bank is coarse.
   */
  List<Region> coarseRegions(SearchSettings search) {
    return !coarse || region.isEmpty()
        ? List.of()
        : Stream.concat(Stream.of(this), also.stream().map(preset -> of(preset, search)))
            .map(section -> section.placement().orElseThrow().region())
            .toList();
  }

  private static BankSection of(Preset preset, SearchSettings search) {
    Entries own = new Entries();
    own.addDefaults(preset);
    return new BankSection(own, search, "the preset " + preset.name());
  }

  Placement placementOr(Region fallback) {
    Region masses = region.orElse(fallback);
    return BadInputException.at(
        source,
        () ->
            new Placement(
                new Region(
                    masses.mass1(),
                    masses.mass2(),
                    masses.chirpMass(),
                    masses.massRatio(),
                    spin1z.orElse(fallback.spin1z()),
                    spin2z.orElse(fallback.spin2z()),
                    eccentricity.orElse(fallback.eccentricity()),
                    equalSpins),
                match,
                minimalMatch,
                seed,
                limit,
                lightestMatch));
  }

  private static Optional<Range> range(Entries entries, String name) {
    return entries.get("bank." + name, text -> Words.range(name, text));
  }

  /** The field writes a mass ratio both ways up. */
  private static Range aboveOne(Range ratio) {
    return ratio.high() <= 1 && ratio.low() > 0
        ? new Range(1 / ratio.high(), 1 / ratio.low())
        : ratio;
  }
}
