package org.periastron.search.coincidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Clusterer;

/**
 * Clusters coincidences over the bank and over time: each slide separately, by the same rule. Each
 * detector's singles are clustered as if they were another slide.
 */
public final class SlideClusters {
  private final Map<Integer, Clusterer<Coincidence>> slides = new TreeMap<>();

  public void add(Coincidence coincidence) {
    slides
        .computeIfAbsent(
            coincidence.isSingle()
                ? Integer.MIN_VALUE + coincidence.noise().get(0).detector()
                : coincidence.slide(),
            slide -> new Clusterer<>(Coincidence::time, Coincidence.BEST_FIRST))
        .add(coincidence);
  }

  /** The coincidences that may yet be the best of a cluster: all of the state. */
  public List<Coincidence> held() {
    return slides.values().stream().flatMap(slide -> slide.peaks().stream()).toList();
  }

  /** The best of each cluster in [from, to), by slide and then by time. */
  public List<Coincidence> release(GpsTime from, GpsTime to, double window) {
    List<Coincidence> best = new ArrayList<>();
    slides.values().forEach(slide -> best.addAll(slide.release(from, to, window)));
    slides.values().removeIf(Clusterer::isEmpty);
    return best;
  }

  /** The best so far of each open cluster, among the coincidences before {@code known}. */
  public List<Coincidence> leaders(GpsTime from, GpsTime known, double window) {
    return slides.values().stream()
        .flatMap(slide -> slide.leaders(from, known, window).stream())
        .toList();
  }

  /** The {@link #leaders} at zero lag alone, without the singles. */
  public List<Coincidence> leadersAtZeroLag(GpsTime from, GpsTime known, double window) {
    Clusterer<Coincidence> zeroLag = slides.get(TimeSlides.ZERO_LAG);
    return zeroLag == null ? List.of() : zeroLag.leaders(from, known, window);
  }

  /** The time of the zero-lag coincidence that leads the cluster once led from {@code leader}. */
  public GpsTime successor(GpsTime leader, GpsTime known, double window) {
    return Objects.requireNonNull(slides.get(TimeSlides.ZERO_LAG)).successor(leader, known, window);
  }
}
