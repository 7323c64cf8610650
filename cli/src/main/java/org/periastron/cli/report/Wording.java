package org.periastron.cli.report;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.periastron.contract.Require;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.LeapSeconds;
import org.periastron.search.strain.Seconds;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.ModelRange;
import org.periastron.waveform.bank.Template;

/** Results in words, the same in the terminal and in the report. */
public final class Wording {
  public static final String NO_COINCIDENCE =
      "There can be no candidates: no two of the detectors in coincidence had data at once.";

  private static final List<Map.Entry<String, Double>> UNITS =
      List.of(
          Map.entry("years", Seconds.YEAR),
          Map.entry("days", Seconds.DAY),
          Map.entry("h", 3600.0),
          Map.entry("min", 60.0));

  private Wording() {}

  public static String detectors(Candidate candidate) {
    return candidate.triggers().stream().map(Trigger::detector).collect(Collectors.joining(" "));
  }

  public static String falseAlarmRate(Candidate candidate) {
    Double hertz = candidate.farHertz();
    return hertz == null
        ? "no background yet"
        : (candidate.farIsUpperLimit() ? "under 1 in " : "1 in ")
            + duration(1 / hertz)
            + (candidate.isSingle() ? ", extrapolated" : "");
  }

  /** How early a warning is, and the first warning of its event or a candidate's. */
  public static Optional<String> warning(Candidate candidate) {
    return Stream.of(
            Optional.of("warning " + Require.plain(candidate.secondsBeforeMerger()) + " s before")
                .filter(words -> candidate.isWarning()),
            Optional.ofNullable(candidate.firstWarning()).map(id -> "first warned of by " + id))
        .flatMap(Optional::stream)
        .reduce((a, b) -> a + ", " + b);
  }

  /** The probability that a candidate is a signal of any class; a dash if its search gave none. */
  public static String pAstro(Candidate candidate) {
    Origin origin = candidate.origin();
    return origin == null ? "-" : fixed(1 - origin.terrestrial(), 2);
  }

  /** A sentence for those templates whose eccentricity does not hold at 20 Hz, if there are any. */
  public static Optional<String> earlyEccentricity(
      WaveformModel model, Stream<Template> templates) {
    return templates.anyMatch(
            template ->
                ModelRange.eccentricityFrequency(
                        model, new Template(0, template.binary(), template.eccentricity()))
                    < Template.USUAL_REFERENCE_FREQUENCY)
        ? Optional.of(
            "Above 101.5 solar masses in all, a template's eccentricity holds at f22 = 2030 Hz over the total mass at the latest, not at 20 Hz.")
        : Optional.empty();
  }

  /**
   * A sentence for those candidates at whose masses the bank cannot test eccentricity, if any of
   * them is significant.
   */
  public static Optional<String> untested(List<Candidate> candidates) {
    String times =
        candidates.stream()
            .filter(
                each ->
                    isSignificant(each)
                        && !each.isWarning()
                        && each.origin() != null
                        && each.origin().eccentricEvidence() == null)
            .map(each -> Tables.time(each.time()))
            .collect(Collectors.joining(", "));
    return times.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The bank cannot test eccentricity at the masses of "
                + times
                + ": it lacks eccentric or circular templates there. A measurement does not depend on the bank.");
  }

  /** Whether a candidate was significant when it was first ranked, and so has been followed up. */
  public static boolean isSignificant(Candidate candidate) {
    return !candidate.followUp().detectors().isEmpty();
  }

  /** The date and the time of day in UTC, to the second. */
  public static String utc(GpsTime time) {
    return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
        .format(LeapSeconds.toUtc(time).atOffset(ZoneOffset.UTC));
  }

  public static String duration(double seconds) {
    Map.Entry<String, Double> unit =
        UNITS.stream()
            .filter(each -> seconds >= 2 * each.getValue())
            .findFirst()
            .orElse(Map.entry("s", 1.0));
    double count = seconds / unit.getValue();
    return fixed(count, count < 10 ? 1 : 0) + " " + unit.getKey();
  }

  public static String fixed(double value, int decimals) {
    return String.format(
        Locale.ROOT, Math.abs(value) < 1e10 ? "%." + decimals + "f" : "%.2e", value);
  }
}
