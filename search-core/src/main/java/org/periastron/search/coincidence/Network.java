package org.periastron.search.coincidence;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.periastron.search.SearchSettings;
import org.periastron.search.detector.Interferometer;

/**
 * The declared detectors: how far apart their peaks may be, and how a time slide moves them.
 *
 * <p>Slide k delays detector i by i k tenths of a second more than detector 0, so that every pair
 * is moved apart. No detector is moved earlier. Slide 0 is the data as it is.
 */
public final class Network {
  /** Between slides, in nanoseconds. */
  public static final long STEP = 100_000_000;

  /** No two peaks of a coincidence are further apart than this, in seconds. */
  public static final double WIDEST = 0.05;

  /** Added to the light travel time for the error in a peak's time, in seconds. */
  private static final double TIMING_ERROR = 0.005;

  /** Stands in for the light travel time to a detector whose place is not known. */
  private static final double ACROSS_THE_EARTH = 0.0426;

  private final List<String> detectors;
  private final int furthestSlide;
  private final long[][] windows;

  public Network(SearchSettings settings) {
    detectors = settings.detectors();
    furthestSlide = settings.timeSlides() / 2;
    windows =
        detectors.stream()
            .map(
                a ->
                    detectors.stream()
                        .mapToLong(b -> Math.round(1e9 * (travelTime(a, b) + TIMING_ERROR)))
                        .toArray())
            .toArray(long[][]::new);
  }

  public int size() {
    return detectors.size();
  }

  /** -1 for a detector that is not declared. */
  public int indexOf(String detector) {
    return detectors.indexOf(detector);
  }

  /** Slides run from minus this to this. */
  public int furthestSlide() {
    return furthestSlide;
  }

  /** How many steps a slide delays a detector by. */
  public int delay(int slide, int detector) {
    return slide >= 0 ? slide * detector : -slide * (size() - 1 - detector);
  }

  /** The longest delay, in seconds. */
  public double reach() {
    return 1e-9 * STEP * furthestSlide * (size() - 1);
  }

  /** The slide, if any, in which peaks of two detectors coincide. Times are in nanoseconds. */
  OptionalInt slideOf(int a, long timeA, int b, long timeB) {
    long slide = Math.round((double) (timeB - timeA) / (double) ((a - b) * STEP));
    return Math.abs(slide) <= furthestSlide
            && Math.abs(timeB - timeA - slide * (a - b) * STEP) <= windows[a][b]
        ? OptionalInt.of((int) slide)
        : OptionalInt.empty();
  }

  /**
   * The log of the room, in seconds for each, that the others have once one detector's peak is
   * fixed.
   */
  double logRoom(int[] members) {
    double[] widths = new double[members.length * (members.length - 1) / 2];
    for (int i = 0, at = 0; i < members.length; i++) {
      for (int j = 0; j < i; j++) {
        widths[at++] = 2e-9 * (double) windows[members[i]][members[j]];
      }
    }
    Arrays.sort(widths);
    double room = 1;
    for (int i = 0; i < members.length - 1; i++) {
      room *= widths[i];
    }
    return Math.log(room);
  }

  private static double travelTime(String a, String b) {
    Set<String> known =
        Arrays.stream(Interferometer.values())
            .map(Interferometer::name)
            .collect(Collectors.toSet());
    return known.contains(a) && known.contains(b)
        ? Interferometer.named(a).lightTravelTime(Interferometer.named(b))
        : ACROSS_THE_EARTH;
  }
}
