package org.periastron.benchmarks.speed;

import java.util.List;
import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
import org.periastron.waveform.bank.Template;

/** The bare filter on one thread, working through the {@link Strain}. */
final class TimedFilter {
  /** By this second the longest harmonic lies wholly on data. */
  static final int FIRST_TIMED = 760;

  private static final int WARM_UP_SECONDS = 60;

  final SparseFilter filter;
  private final int templates;
  private final StrainHistory history;
  private int next;
  private double loudest;

  TimedFilter(List<Template> bank, List<Integer> harmonics) {
    filter =
        new SparseFilter(
            new BankPlan(bank, SearchSettings.defaults().withHarmonics(harmonics)), 0, 1);
    templates = bank.size();
    history = filter.newHistory();
    skipTo(FIRST_TIMED - WARM_UP_SECONDS);
    search(WARM_UP_SECONDS);
  }

  /** Searches the next seconds, and returns the microseconds for a template-second. */
  double search(int seconds) {
    List<StrainSegment> strain =
        IntStream.range(next, next + seconds).mapToObj(Strain::second).toList();
    next += seconds;
    long began = System.nanoTime();
    strain.forEach(
        segment ->
            filter.search(
                history,
                segment,
                peak -> loudest = Math.max(loudest, peak.template().id() == 0 ? peak.snr() : 0)));
    return (double) (System.nanoTime() - began) / 1000 / seconds / templates;
  }

  /** The first template's SNR at the signal. It must be the last thing asked. */
  double signalSnr() {
    skipTo(Strain.SIGNAL_SECOND);
    search(3);
    return loudest;
  }

  double bytesPerTemplate() {
    return (double) filter.bytes() / templates;
  }

  private void skipTo(int second) {
    while (next < second) {
      history.recall(Strain.second(next++));
    }
  }
}
