package org.periastron.search.intake;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.periastron.search.SearchSettings;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.strain.StrainSegment;

/**
 * Bounds the state that is held for detector names that are neither declared nor an observatory's.
 * Such a stray is searched, since it may be a simulation's. But its name may be a typing error, so
 * only a few strays are admitted at once, and a stray that falls silent is ended. Every step
 * forgets a stray at its end.
 */
public final class StrayDetectors {
  public static final int MOST = 16;

  private final SearchSettings settings;

  /** For each stray, how much data of the declared detectors had come when it was last heard. */
  private final Map<String, Long> lastHeard = new TreeMap<>();

  private long declaredSamples;

  /** Starts with the detectors that are {@code present} in restored state. */
  public StrayDetectors(SearchSettings settings, Collection<String> present) {
    this.settings = settings;
    present.stream()
        .filter(name -> isStray(name, settings))
        .forEach(name -> lastHeard.put(name, 0L));
  }

  public static boolean isStray(String detector, SearchSettings settings) {
    return !settings.detectors().contains(detector) && !Interferometer.isKnown(detector);
  }

  /** Whether a segment ends a stray's data, so that all is forgotten of that detector. */
  public static boolean isLastOfAStray(StrainSegment segment, SearchSettings settings) {
    return segment.kind() == StrainSegment.Kind.END && isStray(segment.detector(), settings);
  }

  /** Whether to search a segment. Only a new stray is refused, when {@link #MOST} are present. */
  public boolean admit(StrainSegment segment) {
    String detector = segment.detector();
    if (!isStray(detector, settings)) {
      declaredSamples += settings.detectors().contains(detector) ? segment.samples().length : 0;
    } else if (lastHeard.size() < MOST || lastHeard.containsKey(detector)) {
      lastHeard.put(detector, declaredSamples);
    } else {
      return false;
    }
    return true;
  }

  /**
   * The strays that have been silent for the longest lead, as counted in declared detectors' data.
   */
  public List<String> silent() {
    long patience = (long) settings.longestLead() * settings.detectors().size() * SAMPLE_RATE;
    return lastHeard.entrySet().stream()
        .filter(stray -> declaredSamples - stray.getValue() > patience)
        .map(Map.Entry::getKey)
        .toList();
  }

  public void forget(String detector) {
    lastHeard.remove(detector);
  }
}
