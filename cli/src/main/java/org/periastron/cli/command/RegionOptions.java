package org.periastron.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.periastron.formats.config.Config;
import org.periastron.formats.flags.ModelOption;
import picocli.CommandLine.Option;

/** The flags that describe the signals a bank is for. */
final class RegionOptions {
  private final List<Config.Flag> flags = new ArrayList<>();

  @Option(names = "--mass1", paramLabel = "LO:HI", description = "In detector-frame solar masses.")
  void mass1(String text) {
    add("mass1", text);
  }

  @Option(names = "--mass2", paramLabel = "LO:HI", description = "The same for the second body.")
  void mass2(String text) {
    add("mass2", text);
  }

  @Option(
      names = "--chirp-mass",
      paramLabel = "LO:HI",
      description = "With --mass-ratio, in place of the two masses; or to narrow them.")
  void chirpMass(String text) {
    add("chirp-mass", text);
  }

  @Option(
      names = "--mass-ratio",
      paramLabel = "LO:HI",
      description = "mass1 / mass2, or its inverse if not above 1.")
  void massRatio(String text) {
    add("mass-ratio", text);
  }

  @Option(names = "--spin1z", paramLabel = "LO:HI", description = "Default: 0.")
  void spin1z(String text) {
    add("spin1z", text);
  }

  @Option(names = "--spin2z", paramLabel = "LO:HI", description = "Default: 0.")
  void spin2z(String text) {
    add("spin2z", text);
  }

  @Option(
      names = "--chi-eff",
      paramLabel = "LO:HI",
      description = "One spin for both bodies, in place of those two.")
  void effectiveSpin(String text) {
    add("chi-eff", text);
  }

  @Option(
      names = "--eccentricity",
      paramLabel = "LO:HI",
      description = "At f22 = 20 Hz. Default: 0.")
  void eccentricity(String text) {
    add("eccentricity", text);
  }

  @Option(
      names = "--min-match",
      paramLabel = "X",
      description = "The match that signals should reach. Default: 0.97.")
  void minimalMatch(String text) {
    add("min-match", text);
  }

  @Option(
      names = "--lightest-match",
      paramLabel = "X",
      description =
          "With eccentric-imr, a lower match for the lightest eccentric signals, which need most of the templates. Default: --min-match.")
  void lightestMatch(String text) {
    add("lightest-match", text);
  }

  @Option(
      names = "--asd",
      paramLabel = "FILE",
      description = "The noise curve. Default: Advanced LIGO's design.")
  void asd(String text) {
    add("asd", text);
  }

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same result. Default: 0.")
  void seed(String text) {
    add("seed", text);
  }

  /** These, and those that choose the model. */
  List<Config.Flag> flagsWith(ModelOption model) {
    return Stream.concat(flags.stream(), model.flags().stream()).toList();
  }

  private void add(String name, String text) {
    flags.add(new Config.Flag("--" + name, "bank." + name.replace('-', '_'), text));
  }
}
