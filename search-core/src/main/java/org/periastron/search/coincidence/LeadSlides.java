package org.periastron.search.coincidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.search.plan.SearchPlan;

/**
 * The time slides of the coherent statistic. In slide k, from 1 to N, a lead meets the other
 * detectors as they were (k + 1) × 0.05 s earlier, whichever detector leads. So a lead's slides are
 * complete as soon as its zero lag is, and no peak need be remembered. The scheme is ours.
 *
 * <p>A combination's background time is the mean of its time under each of its detectors' leads.
 */
public final class LeadSlides extends TimeSlides {
  private static final int SLIDES_A_STEP = 2;

  private final SearchSettings settings;

  public LeadSlides(SearchPlan plan) {
    super(plan);
    settings = plan.settings();
  }

  /** How many seconds before a lead a slide looks. */
  public static double delay(int slide) {
    return slide == ZERO_LAG ? 0 : 1e-9 * STEP * (slide + 1) / SLIDES_A_STEP;
  }

  public static double reach(SearchSettings settings) {
    return delay(settings.timeSlides());
  }

  @Override
  public double reach() {
    return reach(settings);
  }

  @Override
  public List<Shift> shifts() {
    List<Shift> shifts = new ArrayList<>();
    for (int lead = 0; lead < network().size(); lead++) {
      for (int steps = 1; steps <= settings.timeSlides() / SLIDES_A_STEP; steps++) {
        int[] delays = new int[network().size()];
        Arrays.fill(delays, steps);
        delays[lead] = 0;
        shifts.add(new Shift(delays, 1 << lead, SLIDES_A_STEP));
      }
    }
    return shifts;
  }

  /** An event has every detector that had data. */
  @Override
  public long cellsOf(int combination, long[] cells) {
    return cells[combination] / Integer.bitCount(combination);
  }

  @Override
  public long cellsOfAny(long[] cells) {
    return IntStream.range(1, cells.length)
        .filter(live -> Integer.bitCount(live) > 1)
        .mapToLong(live -> cellsOf(live, cells))
        .sum();
  }
}
