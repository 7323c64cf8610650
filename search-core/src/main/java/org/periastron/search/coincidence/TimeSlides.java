package org.periastron.search.coincidence;

import java.util.List;
import org.periastron.search.SearchSettings;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Clusterer;

/**
 * The time slides (Usman et al. 2016): shifts between the detectors that no signal could span, so
 * that their coincidences measure the background. Slide 0 is zero lag: the data as it is.
 *
 * <p>Live time is counted in cells of one {@link #STEP}. A combination of detectors has a bit for
 * each.
 */
public abstract class TimeSlides {
  public static final int ZERO_LAG = 0;

  /** In nanoseconds. */
  public static final long STEP = 100_000_000;

  private final SearchSettings settings;
  private final DetectorNetwork network;

  /**
   * One way of laying the detectors' data side by side.
   *
   * @param delays by detector, in steps
   * @param needed the combination without whose data the shift finds nothing
   * @param slides how many slides have these delays
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Shift(int[] delays, int needed, int slides) {}

  protected TimeSlides(SearchPlan plan) {
    settings = plan.settings();
    network =
        plan.cut().isEarly()
            ? DetectorNetwork.ofCutTemplates(settings.detectors())
            : new DetectorNetwork(settings.detectors());
  }

  public final DetectorNetwork network() {
    return network;
  }

  /** The time before which every coincidence is known, once all data up to a GPS second is in. */
  public final GpsTime knownAt(long second) {
    return Clusterer.finalBefore(
        Partitioning.searchedUntil(second, settings).plus(-network.widest()), 0);
  }

  /** The longest delay, in seconds. */
  public abstract double reach();

  /** The shifts of all slides but zero lag. */
  public abstract List<Shift> shifts();

  /**
   * A combination's background time, in cells.
   *
   * @param cells summed over the shifts, by the exact combination that had data
   */
  public abstract long cellsOf(int combination, long[] cells);

  /** The same for all combinations of two detectors or more together. */
  public abstract long cellsOfAny(long[] cells);
}
