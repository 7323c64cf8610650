package org.periastron.search.significance;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * The best zero-lag coincidence of its cluster, ranked against the background. A candidate with one
 * trigger is a single. An early warning is a candidate whose triggers are timed at the merger that
 * they predict. Singles and warnings have streams of their own.
 *
 * @param triggers peaks of one template, in order of detector
 * @param rankingStatistic higher is more like a signal; docs/ranking.md has the equation
 * @param farHertz the false-alarm rate (FAR), whose inverse is the IFAR; null while there is no
 *     background
 * @param farIsUpperLimit whether it is louder than all of its background; for a single, whether its
 *     rate is the lowest that may be claimed
 * @param revision 0 at first, and higher each time it is ranked again. Until its cluster is
 *     complete, a revision may have other triggers.
 * @param followUp empty unless it was significant when first ranked
 * @param origin null under the Gaussian statistic
 * @param id the same in any run and at any revision
 * @param secondsBeforeMerger where a warning's template is cut; 0 for any other candidate
 * @param firstWarning the id of the first warning of its event, if a warning came before it
 */
@Supported
public record Candidate(
    List<Trigger> triggers,
    double rankingStatistic,
    @Nullable Double farHertz,
    boolean farIsUpperLimit,
    int revision,
    FollowUp followUp,
    @Nullable Origin origin,
    String id,
    double secondsBeforeMerger,
    @Nullable String firstWarning) {
  /** A total order. */
  public static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::rankingStatistic)
          .reversed()
          .thenComparing(Candidate::time);

  public Candidate {
    requireSome(triggers);
    Require.between("seconds_before_merger", secondsBeforeMerger, 0, 86_400);
    triggers = List.copyOf(triggers);
  }

  /** A candidate of whole templates, with an id made from its triggers. */
  public Candidate(
      List<Trigger> triggers,
      double rankingStatistic,
      @Nullable Double farHertz,
      boolean farIsUpperLimit,
      int revision,
      FollowUp followUp,
      @Nullable Origin origin) {
    this(
        triggers,
        rankingStatistic,
        farHertz,
        farIsUpperLimit,
        revision,
        followUp,
        origin,
        idOf(triggers),
        0,
        null);
  }

  /** A candidate of whole templates, with no {@link Origin}. */
  public Candidate(
      List<Trigger> triggers,
      double rankingStatistic,
      @Nullable Double farHertz,
      boolean farIsUpperLimit,
      int revision,
      FollowUp followUp) {
    this(triggers, rankingStatistic, farHertz, farIsUpperLimit, revision, followUp, null);
  }

  /** Whether it has one trigger. A single's rate is extrapolated: no slide can measure it. */
  public boolean isSingle() {
    return triggers.size() == 1;
  }

  /** Whether it comes from templates that are cut before their merger. */
  public boolean isWarning() {
    return secondsBeforeMerger > 0;
  }

  /** When the template ends in the first detector that hears it. */
  public GpsTime time() {
    return Coincidence.timeOf(triggers);
  }

  public Template template() {
    return triggers.get(0).template();
  }

  /** √(Σ ρ²) over the triggers. */
  public double networkSnr() {
    return Math.sqrt(triggers.stream().mapToDouble(trigger -> trigger.snr() * trigger.snr()).sum());
  }

  private static String idOf(List<Trigger> triggers) {
    requireSome(triggers);
    return triggers.stream().map(Trigger::detector).collect(Collectors.joining())
        + "-"
        + triggers.get(0).template().id()
        + "-"
        + Coincidence.timeOf(triggers).sample();
  }

  private static void requireSome(List<Trigger> triggers) {
    Require.that(!triggers.isEmpty(), "a candidate's count of triggers", 0, "at least 1");
  }
}
