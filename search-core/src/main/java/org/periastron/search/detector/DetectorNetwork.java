package org.periastron.search.detector;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The declared detectors, and the coincidence window of each pair: the light travel time, plus 5 ms
 * for timing errors as in PyCBC (Usman et al. 2016).
 */
public final class DetectorNetwork {
  /** No coincidence window is wider than this either way, in seconds. */
  public static final double WIDEST = 0.05;

  private static final double TIMING_ERROR = 0.005;

  /** A cut template spans few hertz, and its time is good to 10 ms at worst. */
  private static final double TIMING_ERROR_IF_CUT = 0.03;

  /** Stands in for the light travel time to a detector whose place is not known. */
  private static final double ACROSS_THE_EARTH = 0.0426;

  private final List<String> detectors;
  private final long[][] windows;

  public DetectorNetwork(List<String> detectors) {
    this(detectors, TIMING_ERROR);
  }

  /** The network with the wider windows of an early warning. */
  public static DetectorNetwork ofCutTemplates(List<String> detectors) {
    return new DetectorNetwork(detectors, TIMING_ERROR_IF_CUT);
  }

  private DetectorNetwork(List<String> detectors, double timingError) {
    this.detectors = detectors;
    windows = new long[detectors.size()][detectors.size()];
    for (int a = 0; a < windows.length; a++) {
      for (int b = 0; b < windows.length; b++) {
        double seconds = travelTime(detectors.get(a), detectors.get(b)) + timingError;
        windows[a][b] = Math.round(1e9 * Math.min(WIDEST - 1e-3, seconds));
      }
    }
  }

  /** The names of the detectors in a combination, whose bit i stands for detector i. */
  public static List<String> names(List<String> detectors, int combination) {
    return IntStream.range(0, detectors.size())
        .filter(index -> (combination >> index & 1) == 1)
        .mapToObj(detectors::get)
        .toList();
  }

  public int size() {
    return detectors.size();
  }

  /** A detector's index, or -1 if it is not declared. */
  public int indexOf(String detector) {
    return detectors.indexOf(detector);
  }

  /** How far apart the triggers of two detectors may be, either way, in nanoseconds. */
  public long window(int a, int b) {
    return windows[a][b];
  }

  /** The widest of its windows, in seconds. */
  public double widest() {
    return 1e-9 * (double) Arrays.stream(windows).flatMapToLong(Arrays::stream).max().orElseThrow();
  }

  private static double travelTime(String a, String b) {
    return Interferometer.isKnown(a) && Interferometer.isKnown(b)
        ? Interferometer.named(a).lightTravelTime(Interferometer.named(b))
        : ACROSS_THE_EARTH;
  }
}
