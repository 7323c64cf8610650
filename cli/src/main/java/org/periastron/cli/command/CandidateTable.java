package org.periastron.cli.command;

import java.util.List;
import java.util.Locale;
import org.periastron.cli.report.Wording;
import org.periastron.cli.terminal.Terminal;
import org.periastron.search.significance.Candidate;

/** Candidates as lines of a table. */
final class CandidateTable {
  static final String HEADER =
      "candidate  end time (GPS)    SNR    rank chirp m   ecc p_astro  false-alarm rate";

  private CandidateTable() {}

  /** Prints nothing if there are none. */
  static void print(List<Candidate> candidates, Terminal terminal) {
    if (!candidates.isEmpty()) {
      terminal.print("");
      terminal.print(HEADER);
      candidates.forEach(candidate -> terminal.print(row(candidate)));
    }
  }

  static String row(Candidate candidate) {
    return String.format(
        Locale.ROOT,
        "%-9s %15.4f %6.2f %7.1f %7.3f %5.3f %7s  %s",
        Wording.detectors(candidate),
        candidate.time().decimal(),
        candidate.networkSnr(),
        candidate.rankingStatistic(),
        candidate.template().binary().chirpMass(),
        candidate.template().eccentricity(),
        Wording.pAstro(candidate),
        Wording.falseAlarmRate(candidate)
            + Wording.warning(candidate).map(words -> "; " + words).orElse(""));
  }
}
