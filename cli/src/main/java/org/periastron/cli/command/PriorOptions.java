package org.periastron.cli.command;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.text.Words;
import org.periastron.search.sampling.Priors;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Range;
import picocli.CommandLine.Option;

/** The flags that change the priors of a measurement. */
final class PriorOptions {
  @Option(
      names = "--mass-ratio",
      paramLabel = "LO:HI",
      description =
          "The lighter mass over the heavier, or its inverse. Default: from 1/18, or a lighter body of about 1 solar mass, to 1.")
  private @Nullable String massRatio;

  @Option(
      names = "--spin1z",
      paramLabel = "LO:HI",
      description =
          "The heavier body's spin. Default: -0.8:0.8, or -0.05:0.05 under a chirp mass of 1.6.")
  private @Nullable String spin1z;

  @Option(
      names = "--spin2z",
      paramLabel = "LO:HI",
      description = "The lighter body's. Default: the same, with the change at 4.5.")
  private @Nullable String spin2z;

  @Option(
      names = "--eccentricity",
      paramLabel = "LO:HI",
      description =
          "The model's own at f22 = 20 Hz, under the eccentric hypothesis. Default: 0:0.4.")
  private @Nullable String eccentricity;

  @Option(
      names = "--distance",
      paramLabel = "LO:HI",
      description = "In Mpc. Default: from 0 to where the best-placed source has an SNR of 4.")
  private @Nullable String distance;

  @Option(
      names = "--time-window",
      paramLabel = "SECONDS",
      description = "How far the signal's end may be from the event's time. Default: 0.1.")
  private @Nullable Double timeWindow;

  /** The usual priors, with the flags laid over them. */
  Priors over(Priors usual, WaveformModel model) {
    return BadInputException.at(
        "the priors",
        () -> {
          Range ratio = range("--mass-ratio", massRatio, usual.massRatio());
          Priors priors =
              new Priors(
                  usual.chirpMass(),
                  ratio.low() >= 1 ? new Range(1 / ratio.high(), 1 / ratio.low()) : ratio,
                  range("--spin1z", spin1z, usual.spin1z()),
                  range("--spin2z", spin2z, usual.spin2z()),
                  range("--eccentricity", eccentricity, usual.eccentricity()),
                  range("--distance", distance, usual.distance()),
                  Objects.requireNonNullElse(timeWindow, usual.timeWindow()));
          Require.that(
              priors.eccentricity().high() > 0,
              "the highest eccentricity",
              0,
              "above 0, since the circular hypothesis is always sampled too");
          if (!model.hasSpins()
              && !(priors.spin1z().equals(Range.ZERO) && priors.spin2z().equals(Range.ZERO))) {
            throw new IllegalArgumentException("the model " + model.dynamics() + " has no spins");
          }
          return priors;
        });
  }

  private static Range range(String flag, @Nullable String text, Range usual) {
    return text == null ? usual : Words.range(flag, text);
  }
}
