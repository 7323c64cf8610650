package org.periastron.cli.command;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.periastron.cli.report.MeasurementWords;
import org.periastron.cli.report.Tables;
import org.periastron.cli.report.Wording;
import org.periastron.cli.terminal.Terminal;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;

/**
 * Candidates as lines of a table. The eccentricity is that of a candidate's measurement, and never
 * its template's.
 */
final class CandidateTable {
  static final String HEADER =
      "candidate  end time (GPS)    SNR    rank chirp m  eccentricity     ln B p_astro  false-alarm rate";

  private CandidateTable() {}

  /** Prints nothing if there are none. The measurements are by id. */
  static void print(
      List<Candidate> candidates, Map<String, Measurement> measurements, Terminal terminal) {
    if (!candidates.isEmpty()) {
      terminal.print("");
      terminal.print(HEADER);
      candidates.forEach(
          candidate ->
              terminal.print(
                  row(candidate, Optional.ofNullable(measurements.get(candidate.id())))));
      for (Candidate candidate : candidates) {
        Optional.ofNullable(measurements.get(candidate.id()))
            .ifPresent(
                measured ->
                    measured
                        .cautions()
                        .forEach(
                            caution ->
                                terminal.print(
                                    "* " + Tables.time(candidate.time()) + ": " + caution)));
      }
      Wording.untested(candidates).ifPresent(terminal::print);
    }
  }

  static String row(Candidate candidate, Optional<Measurement> measured) {
    return String.format(
        Locale.ROOT,
        "%-9s %15.4f %6.2f %7.1f %7.3f  %-15s %5s %7s  %s",
        Wording.detectors(candidate),
        candidate.time().decimal(),
        candidate.networkSnr(),
        candidate.rankingStatistic(),
        candidate.template().binary().chirpMass(),
        measured.map(MeasurementWords::eccentricity).orElse("-"),
        measured.map(MeasurementWords::lnBayes).orElse("-"),
        Wording.pAstro(candidate),
        Wording.falseAlarmRate(candidate)
            + Wording.warning(candidate).map(words -> "; " + words).orElse(""));
  }

  /** A measurement that comes after its candidate's rows, with its cautions. */
  static String row(Measurement measured) {
    return String.format(
            Locale.ROOT,
            "%-9s %15.4f eccentricity %s, ln B %s",
            "measured",
            measured.time().decimal(),
            MeasurementWords.eccentricity(measured),
            MeasurementWords.lnBayes(measured))
        + measured.cautions().stream().map(caution -> " " + caution).collect(Collectors.joining());
  }
}
