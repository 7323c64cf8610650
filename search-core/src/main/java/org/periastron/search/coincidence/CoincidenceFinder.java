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
   * @param scored null in state that saved only the trigger, which is all that its statistic needs
   */
  record Fresh(Trigger trigger, @Nullable ScoredPeak scored) {}

  /**
   * All that a finder remembers.
   *
   * @param compared the coincidences of the peaks before this time have been reported
   * @param past the peaks from before that time. Those of one template, detector and loudness class
   *     are in order of time.
   */
  record State(GpsTime compared, List<Fresh> fresh, Iterable<ScoredPeak> past) {}

  /** Which peaks the filter must find for it. */
  PeakDemand demand();

  /** About how much memory it needs for some templates, at most. */
  double bytes(List<Template> templates);

  /** Takes a peak, unless its detector is not declared or its time has been compared already. */
  void add(Peak peak);

  /** The coincidences that are completed by the peaks before a time. */
  Found advance(GpsTime until);

  /** Drops every peak, because time has gone back. */
  void forget();

  /** Its state in {@code count} parts. A template's peaks go in the part that its id is given. */
  List<State> state(int count, IntUnaryOperator partOf);

  /** Takes its own templates' peaks from saved states, however the bank was divided then. */
  void restore(Iterable<State> states, IntPredicate isOwn);
}
