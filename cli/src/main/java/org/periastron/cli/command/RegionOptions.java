package org.periastron.cli.command;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.config.Config;
import org.periastron.formats.flags.ModelOption;
import picocli.CommandLine.Option;

/** The flags that describe the signals a bank is for. */
final class RegionOptions {

  @Option(names = "--mass1", paramLabel = "LO:HI", description = "In detector-frame solar masses.")
  private @Nullable String mass1;

  @Option(names = "--mass2", paramLabel = "LO:HI", description = "The same for the second body.")
  private @Nullable String mass2;

  @Option(
      names = "--chirp-mass",
      paramLabel = "LO:HI",
      description = "With --mass-ratio, in place of the two masses; or to narrow them.")
  private @Nullable String chirpMass;

  @Option(
      names = "--mass-ratio",
      paramLabel = "LO:HI",
      description = "mass1 / mass2, or its inverse if not above 1.")
  private @Nullable String massRatio;

  @Option(names = "--spin1z", paramLabel = "LO:HI", description = "Default: 0.")
  private @Nullable String spin1z;

  @Option(names = "--spin2z", paramLabel = "LO:HI", description = "Default: 0.")
  private @Nullable String spin2z;

  @Option(
      names = "--chi-eff",
      paramLabel = "LO:HI",
      description = "One spin for both bodies, in place of those two.")
  private @Nullable String effectiveSpin;

  @Option(
      names = "--eccentricity",
      paramLabel = "LO:HI",
      description = "At f22 = 20 Hz. Default: 0.")
  private @Nullable String eccentricity;

  @Option(
      names = "--min-match",
      paramLabel = "X",
      description = "The match that signals should reach. Default: 0.97.")
  private @Nullable String minimalMatch;

  @Option(
      names = "--lightest-match",
      paramLabel = "X",
      description =
          "With eccentric-imr, a lower match for the lightest eccentric signals, which need most of the templates. Default: --min-match.")
  private @Nullable String lightestMatch;

  @Option(
      names = "--asd",
      paramLabel = "FILE",
      description = "The noise curve. Default: Advanced LIGO's design.")
  private @Nullable String asd;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same result. Default: 0.")
  private @Nullable String seed;

  /** These, and those that choose the model. */
  List<Config.Flag> flagsWith(ModelOption model) {
    Stream<Config.Flag> own =
        Stream.of(
            flag("mass1", mass1),
            flag("mass2", mass2),
            flag("chirp-mass", chirpMass),
            flag("mass-ratio", massRatio),
            flag("spin1z", spin1z),
            flag("spin2z", spin2z),
            flag("chi-eff", effectiveSpin),
            flag("eccentricity", eccentricity),
            flag("min-match", minimalMatch),
            flag("lightest-match", lightestMatch),
            flag("asd", asd),
            flag("seed", seed));
    return Stream.concat(own, model.flags().stream()).toList();
  }

  private static Config.Flag flag(String name, @Nullable String text) {
    return new Config.Flag("--" + name, "bank." + name.replace('-', '_'), text);
  }
}
