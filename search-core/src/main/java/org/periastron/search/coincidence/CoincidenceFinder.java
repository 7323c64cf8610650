package org.periastron.search.coincidence;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.periastron.search.statistic.ScoredPeak;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/** Turns the peaks of some templates into coincidences, at zero lag and in every time slide. */
public interface CoincidenceFinder {
  /**
   * A peak that may yet be part of a candidate.
   *
   * @param scored null in the first release's state; the Gaussian statistic is recomputed from the
   *     trigger
   */
  record Fresh(Trigger trigger, @Nullable ScoredPeak scored) {}

  /**
   * All that a finder remembers.
   *
   * @param compared the coincidences of the peaks before this time have been reported
   * @param past the peaks from before that time. For each template and detector, the triggers are
   *     in order of time, and so are the quiet peaks.
   */
  record State(GpsTime compared, List<Fresh> fresh, Iterable<ScoredPeak> past) {}

  /** Which peaks the filter must supply. */
  PeakDemand demand();

  /** A rough upper bound on the memory that the peaks of these templates take. */
  double bytes(List<Template> templates);

  /** The same for what it takes whatever its templates are. */
  default double fixedBytes() {
    return 0;
  }

  /**
   * Takes one detector's peaks of one stride, and returns the triggers among them. A peak makes no
   * coincidence if its detector is not declared, or if its time has been compared already.
   */
  List<Trigger> take(List<Peak> peaks);

  /** The coincidences that are completed by the peaks before a time. */
  Found advance(GpsTime until);

  /** Drops every peak, because time has gone back. */
  void forget();

  /** The state in {@code count} parts. {@code partOf} maps a template's id to its part. */
  List<State> state(int count, IntUnaryOperator partOf);

  /** Takes this finder's templates' peaks from saved states, however the bank was sliced then. */
  void restore(Iterable<State> states, IntPredicate isOwn);
}
