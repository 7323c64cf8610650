package org.periastron.search.coherent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.LeadSlides;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.statistic.CoherentScore;
import org.periastron.search.statistic.LikelihoodRatio;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;

/**
 * Ranks a lead by itself, and with the other detectors at zero lag and in every slide. Not
 * thread-safe.
 *
 * <pre>L = L₁ + ln Z + Σ_k s_k + C + G + 3 ln σ</pre>
 *
 * <p>L₁ is the lead's own {@link LikelihoodRatio}, and s_k the surprise of the loudest point of
 * follower k's window, however quiet that is. C is the {@link CoherentScore}. Z and G are the sums
 * over the {@link Neighbours} of a refined lead, in its own detector and in the followers. Zero lag
 * and the slides are treated alike, so the background is true.
 */
final class LeadRanker {
  private final SearchSettings settings;
  private final DetectorNetwork network;
  private final Map<Integer, CoherentScore> scores = new HashMap<>();

  LeadRanker(SearchSettings settings, DetectorNetwork network) {
    this.settings = settings;
    this.network = network;
  }

  /** Passes on a lead's single and its coincidences, of those that are above the floor. */
  void rank(Lead lead, Consumer<Coincidence> out) {
    lead.single().ifPresent(out);
    List<Follower> followers =
        IntStream.range(0, network.size())
            .filter(detector -> detector != lead.detector())
            .mapToObj(detector -> follower(lead, detector))
            .toList();
    for (int slide = 0; slide <= settings.timeSlides() && !followers.isEmpty(); slide++) {
      follow(lead, followers, slide).ifPresent(out);
    }
  }

  private Follower follower(Lead lead, int detector) {
    String name = settings.detectors().get(detector);
    return new Follower(
        detector,
        name,
        lead.scan(name, LeadSlides.reach(settings) + 1),
        settings.coverage().vetoesOf(name),
        lead,
        1e-9 * (double) network.window(lead.detector(), detector));
  }

  private Optional<Coincidence> follow(Lead lead, List<Follower> followers, int slide) {
    int combination = 1 << lead.detector();
    double most = lead.alone + lead.mostFromNeighbours();
    for (Follower follower : followers) {
      follower.moveTo(LeadSlides.delay(slide));
      if (follower.hears()) {
        combination |= 1 << follower.detector;
        most += follower.mostSquaredSnr() / 2;
      }
    }
    if (Integer.bitCount(combination) < 2) {
      return Optional.empty();
    }
    CoherentScore score =
        scores.computeIfAbsent(
            combination,
            bits -> new CoherentScore(DetectorNetwork.names(settings.detectors(), bits)));
    if (most + score.most() < LikelihoodRatio.FLOOR) {
      return Optional.empty();
    }
    List<Part> parts = new ArrayList<>();
    List<Peak> exact = new ArrayList<>();
    double statistic = lead.alone;
    for (Follower follower : followers) {
      if (follower.hears()) {
        Part part = follower.part();

        // Only the louder detector leads, or the slides would count an event once for each.
        if (lead.yieldsTo(part)) {
          return Optional.empty();
        }
        statistic += part.surprise();
        parts.add(part);
        Optional.ofNullable(part.peak()).ifPresent(exact::add);
      }
    }
    statistic += lead.fromNeighbours(exact);
    if (statistic + score.most() < LikelihoodRatio.FLOOR) {
      return Optional.empty();
    }
    int place = Integer.bitCount(combination & ((1 << lead.detector()) - 1));
    parts.add(place, lead.part);
    List<CoherentScore.Series> series = parts.stream().map(Part::series).toList();
    statistic += score.of(series, place, exact.isEmpty());
    if (statistic < LikelihoodRatio.FLOOR) {
      return Optional.empty();
    }
    return event(
        lead,
        slide == TimeSlides.ZERO_LAG ? exactParts(lead, followers) : parts,
        followers,
        slide,
        statistic + CoherentScore.logVolume(Math.sqrt(CoherentScore.meanPower(series))));
  }

  /** At zero lag every follower gets a trigger, however quiet it is. */
  private static List<Part> exactParts(Lead lead, List<Follower> followers) {
    return Stream.concat(
            Stream.of(lead.part),
            followers.stream().filter(Follower::hears).flatMap(each -> each.exactPart().stream()))
        .sorted(Comparator.comparingInt(part -> part.noise().detector()))
        .toList();
  }

  /**
   * An event with its rank. A detector that has data, but too little of it under the template, has
   * only noise terms, which come last.
   */
  private static Optional<Coincidence> event(
      Lead lead, List<Part> parts, List<Follower> followers, int slide, double statistic) {
    List<GpsTime> times = new ArrayList<>();
    List<NoiseTerms> noise = new ArrayList<>();
    List<Trigger> triggers = new ArrayList<>();
    for (Part part : parts) {
      times.add(part.time());
      noise.add(part.noise());
      if (slide == TimeSlides.ZERO_LAG) {
        triggers.add(part.peak() == null ? lead.trigger : part.peak().trigger());
      }
    }
    for (Follower follower : followers) {
      if (follower.isLive() && (NoiseTerms.detectors(noise) >> follower.detector & 1) == 0) {
        noise.add(lead.quiet(follower.detector, 0));
      }
    }
    GpsTime time =
        slide == TimeSlides.ZERO_LAG ? Coincidence.timeOf(triggers) : lead.trigger.time();
    return times.size() < 2
        ? Optional.empty()
        : Optional.of(
            new Coincidence(
                slide, time, lead.trigger.template().id(), statistic, times, triggers, noise));
  }
}
