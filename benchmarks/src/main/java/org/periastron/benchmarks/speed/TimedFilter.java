package org.periastron.benchmarks.speed;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;

/** The bare filter on one thread, working through the {@link Strain}. */
final class TimedFilter {
  /** By this second the longest harmonic lies wholly on data. */
  static final int FIRST_TIMED = 760;

  private static final int WARM_UP_SECONDS = 60;

  final SparseFilter filter;

  /** The processor time that a template took to compute, on all threads. */
  final double readyMicroseconds;

  private final int templates;
  private final StrainHistory history;
  private int next;
  private double loudest;

  TimedFilter(List<Template> bank, List<Integer> harmonics) {
    double began = processSeconds();
    filter = filterOf(bank, SearchSettings.defaults().withHarmonics(harmonics));
    templates = bank.size();
    readyMicroseconds = 1e6 * (processSeconds() - began) / templates;
    history = filter.newHistory();
    skipTo(FIRST_TIMED - WARM_UP_SECONDS);
    search(WARM_UP_SECONDS);
  }

  /** Searches the next seconds, and returns the microseconds for a template-second. */
  double search(int seconds) {
    List<StrainSegment> strain =
        IntStream.range(next, next + seconds).mapToObj(Strain::second).toList();
    next += seconds;
    long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    strain.forEach(
        segment ->
            filter.search(
                history,
                segment,
                peak -> loudest = Math.max(loudest, peak.template().id() == 0 ? peak.snr() : 0)));
    return (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began)
        / 1000
        / seconds
        / templates;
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

  /** By reflection, since the plan is in another package in an earlier release. */
  private static SparseFilter filterOf(List<Template> bank, SearchSettings settings) {
    Constructor<?> filter =
        Arrays.stream(SparseFilter.class.getConstructors())
            .filter(one -> one.getParameterCount() == 3 && one.getParameterTypes()[1] == int.class)
            .findFirst()
            .orElseThrow();
    try {
      return (SparseFilter)
          filter.newInstance(
              filter
                  .getParameterTypes()[0]
                  .getConstructor(List.class, SearchSettings.class)
                  .newInstance(bank, settings),
              0,
              1);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this build's filter cannot be made", e);
    }
  }

  static double processSeconds() {
    return (double)
            ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime()
        / 1e9;
  }

  private void skipTo(int second) {
    while (next < second) {
      history.recall(Strain.second(next++));
    }
  }
}
