package org.periastron.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;
import org.periastron.formats.message.DistinctMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.table.CoincEvent;
import org.periastron.formats.text.Words;
import org.periastron.search.measurement.Event;
import org.periastron.search.sampling.Priors;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Range;
import picocli.CommandLine.Option;

/** The flags that name the event to measure. */
final class EventOptions {
  @Option(
      names = "--time",
      paramLabel = "GPS",
      description =
          "When the signal ends, to a tenth of a second. With --results, it chooses the candidate.")
  private @Nullable String time;

  @Option(
      names = "--chirp-mass",
      paramLabel = "M",
      description = "Roughly, in detector-frame solar masses; or its prior, as LO:HI.")
  private @Nullable String chirpMass;

  @Option(
      names = "--candidate",
      paramLabel = "FILE",
      description = "Any pipeline's coinc.xml, in place of those two.")
  private @Nullable Path coinc;

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description =
          "The folder of a search. Its best candidate or single is measured, with its model.")
  private @Nullable Path results;

  /** A candidate this close to --time, in seconds, is the one that is meant. */
  private static final double NEAR = 1;

  /** The model of the search that is named, if any. */
  Optional<WaveformModel> model() {
    return Optional.ofNullable(results)
        .flatMap(ResultFiles::readSummary)
        .flatMap(RunSummary::templates)
        .map(RunSummary.Templates::model);
  }

  /** The event, under the usual priors. */
  Event event(WaveformModel model) {
    if (coinc != null && (results != null || time != null)) {
      throw new BadInputException(
          "--candidate and "
              + (results != null ? "--results" : "--time")
              + " both name the event; give one");
    }
    if (coinc != null) {
      CoincEvent read = CoincEvent.read(coinc);
      return new Event(
          null,
          read.time(),
          priors(read.chirpMass(), model),
          Optional.ofNullable(read.template()).stream().toList());
    }
    if (results != null) {
      Candidate chosen = choose(results);
      return new Event(
          chosen.id(),
          chosen.time(),
          priors(chosen.template().binary().chirpMass(), model),
          List.of(chosen.template()));
    }
    if (time == null || chirpMass == null) {
      throw new BadInputException(
          "name the event with --time GPS and --chirp-mass M, with --candidate coinc.xml, or with --results DIR");
    }
    return new Event(null, time(time), priors(Double.NaN, model), List.of());
  }

  /** About the flag's chirp mass, or else about the event's own. */
  private Priors priors(double own, WaveformModel model) {
    String text = chirpMass;
    if (text == null) {
      return BadInputException.at("the event", () -> Priors.around(own, model));
    }
    return BadInputException.at(
        "--chirp-mass",
        () -> {
          Range range = Words.range("the chirp mass", text);
          Priors usual = Priors.around((range.low() + range.high()) / 2, model);
          return range.low() == range.high() ? usual : usual.withChirpMass(range);
        });
  }

  private Candidate choose(Path folder) {
    if (!Files.exists(folder.resolve(ResultFiles.CANDIDATES))) {
      throw new BadInputException(
          folder
              + ": there is no "
              + ResultFiles.CANDIDATES
              + " in it; name the folder of a finished search");
    }
    Optional<GpsTime> wanted = Optional.ofNullable(time).map(EventOptions::time);
    Comparator<Candidate> rarest =
        Comparator.comparing(Candidate::farHertz, Comparator.nullsLast(Comparator.naturalOrder()));
    List<Candidate> best = new ArrayList<>();
    DistinctMessages.candidates(folder)
        .forEach(
            candidate -> {
              if (wanted
                  .map(at -> Math.abs(candidate.time().secondsSince(at)) < NEAR)
                  .orElse(true)) {
                best.add(candidate);
                best.sort(rarest.thenComparing(Candidate.BEST_FIRST));
                best.subList(1, best.size()).clear();
              }
            });
    return best.stream()
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    folder
                        + ": it has no candidate or single"
                        + (time == null ? "" : " within 1 s of " + time)));
  }

  private static GpsTime time(String text) {
    return BadInputException.at("--time", () -> GpsTime.of(Words.decimal("the GPS time", text)));
  }
}
