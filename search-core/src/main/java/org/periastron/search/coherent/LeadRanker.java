package org.periastron.search.coherent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.LeadSlides;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.filter.ExactFilter;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.refine.Neighbours;
import org.periastron.search.refine.Refiner;
import org.periastron.search.statistic.CoherentScore;
import org.periastron.search.statistic.GlitchRates;
import org.periastron.search.statistic.LikelihoodRatio;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.statistic.ScoredPeak;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * Ranks a lead by itself, and with the other detectors at zero lag and in every slide. Not
 * thread-safe.
 *
 * <pre>L = L₁ + ln Z + Σ_k s_k + C + G + 3 ln σ</pre>
 *
 * <p>L₁ is the lead's own {@link LikelihoodRatio}, and s_k the surprise of the loudest point of
 * follower k's window, however quiet that is. C is the {@link CoherentScore}. Z and G are the sums
 * over the {@link Neighbours} of a refined lead, in its own detector and in the followers.
 *
 * <p>The followers are scanned in the low band of the dominant harmonic. A window is measured with
 * the whole template only if its scan stands out; otherwise the scan is its series. Zero lag and
 * the slides are treated alike, so the background is true.
 */
final class LeadRanker {
  /**
   * A window is measured exactly from this SNR² in the scan. Noise passes it in one window of 30.
   */
  private static final double STANDS_OUT = 3.4 * 3.4;

  /** How far a follower's peak may move from the scan's loudest sample, in seconds. */
  private static final double FREEDOM = 0.002;

  /** The most that the neighbours are expected to add to a rank in the followers. */
  private static final double MOST_FROM_NEIGHBOURS = 1;

  private final SearchPlan plan;
  private final DetectorNetwork network;
  private final LeadThresholds thresholds;
  private final ExactFilter filter;
  private final Refiner refiner;
  private final LikelihoodRatio ratio;
  private final Map<Integer, CoherentScore> scores = new HashMap<>();

  /**
   * A lead, ready to be followed.
   *
   * @param alone L₁ + ln Z
   * @param series its own, which has one point
   * @param neighbours null unless it was refined and fits well; Z is then the share of one fine
   *     template
   */
  private record Lead(
      Trigger trigger,
      ScoredPeak scored,
      double alone,
      CoherentScore.Series series,
      @Nullable Neighbours neighbours) {
    NoiseTerms noise() {
      return Objects.requireNonNull(scored.noise());
    }
  }

  /** One detector's part in an event. {@code peak} is null if only the scan was used. */
  private record Part(
      int detector,
      GpsTime time,
      CoherentScore.Series series,
      NoiseTerms noise,
      @Nullable Peak peak) {
    /** Its s_k. A follower that is quieter than any glitch is taken as Gaussian. */
    double surprise() {
      return Math.min(series.peakSquaredSnr / 2, GlitchRates.firstSurprise(noise));
    }
  }

  LeadRanker(SearchPlan plan, LeadThresholds thresholds, ExactFilter filter, Refiner refiner) {
    this.plan = plan;
    this.thresholds = thresholds;
    this.filter = filter;
    this.refiner = refiner;
    network = new LeadSlides(plan).network();
    ratio = new LikelihoodRatio(plan);
  }

  /** Scores a peak that comes from the bank's template {@code row}. */
  ScoredPeak score(Peak peak, int detector, Template row) {
    return ratio.score(
        peak,
        detector,
        (float) Math.log(plan.bank().prior().share(row)),
        plan.bank().noiseBins().of(row),
        thresholds.fineTemplates(row));
  }

  /** Passes on a lead's single and its coincidences, of those that are above the floor. */
  void rank(CoincidenceFinder.Fresh fresh, Consumer<Coincidence> out) {
    Trigger trigger = fresh.trigger();
    ScoredPeak scored = Objects.requireNonNull(fresh.scored());
    Peak peak = measure(trigger, trigger.detector(), trigger.time(), 0).orElse(null);
    if (peak == null) {
      return;
    }
    Neighbours neighbours =
        thresholds.isCoarse() && !Refiner.fitsPoorly(trigger)
            ? refiner.neighbours(peak, trust(peak))
            : null;
    CoherentScore.Series own = new CoherentScore.Series();
    Follower.describe(peak, own);
    own.real[CoherentScore.REACH] =
        (float) (Math.sqrt(own.peakSquaredSnr) * Math.cos(peak.trigger().phase()));
    own.imaginary[CoherentScore.REACH] =
        (float) (Math.sqrt(own.peakSquaredSnr) * Math.sin(peak.trigger().phase()));
    Lead lead =
        new Lead(
            trigger,
            scored,
            LikelihoodRatio.alone(scored)
                + (neighbours == null
                    ? -Math.log(thresholds.fineTemplates(trigger.template()))
                    : neighbours.logShare()),
            own,
            neighbours);
    if (lead.alone >= LikelihoodRatio.FLOOR) {
      out.accept(
          new Coincidence(
              TimeSlides.ZERO_LAG,
              trigger.time(),
              scored.template(),
              lead.alone + 3 * Math.log(Objects.requireNonNull(scored.signal()).sensitivity()),
              List.of(trigger.time()),
              List.of(trigger),
              List.of(lead.noise())));
    }
    List<Follower> followers = followers(lead);
    for (int slide = 0; slide <= plan.settings().timeSlides() && !followers.isEmpty(); slide++) {
      follow(lead, followers, slide).ifPresent(out);
    }
  }

  private List<Follower> followers(Lead lead) {
    Trigger trigger = lead.trigger;
    GpsTime from =
        trigger
            .time()
            .plus(
                -Math.min(
                    LeadSlides.reach(plan.settings()) + 1, (double) trigger.time().seconds()));
    return IntStream.range(0, network.size())
        .filter(detector -> detector != lead.scored.detector())
        .mapToObj(
            detector -> {
              String name = plan.settings().detectors().get(detector);
              return new Follower(
                  detector,
                  name,
                  filter.scan(trigger.template(), name, from, trigger.time()),
                  trigger,
                  1e-9 * (double) network.window(lead.scored.detector(), detector));
            })
        .toList();
  }

  private Optional<Coincidence> follow(Lead lead, List<Follower> followers, int slide) {
    int combination = 1 << lead.scored.detector();
    double most = lead.alone + (lead.neighbours == null ? 0 : MOST_FROM_NEIGHBOURS);
    for (Follower follower : followers) {
      follower.moveTo(LeadSlides.delay(slide));
      if (follower.hears()) {
        combination |= 1 << follower.detector;
        most +=
            (follower.roughSquaredSnr() < STANDS_OUT
                    ? follower.roughSquaredSnr()
                    : follower.mostSquaredSnr())
                / 2;
      }
    }
    if (Integer.bitCount(combination) < 2
        || most + scoreOf(combination).most() < LikelihoodRatio.FLOOR) {
      return Optional.empty();
    }
    List<Part> parts = new ArrayList<>();
    for (Follower follower : followers) {
      if (follower.hears()) {
        parts.add(partOf(lead, follower));
      }
    }
    // Only the louder detector leads. Otherwise the slides would count an event once for each
    // detector.
    double loudest =
        lead.scored.statistic() + (lead.neighbours == null ? 0 : lead.neighbours.gain() / 2);
    double statistic = lead.alone;
    List<Peak> exact = new ArrayList<>();
    for (Part part : parts) {
      if (part.surprise() > loudest) {
        return Optional.empty();
      }
      statistic += part.surprise();
      Optional.ofNullable(part.peak).ifPresent(exact::add);
    }
    statistic +=
        lead.neighbours == null || exact.isEmpty()
            ? 0
            : lead.neighbours.logMean(exact, LeadRanker::trust);
    if (statistic + scoreOf(combination).most() < LikelihoodRatio.FLOOR) {
      return Optional.empty();
    }
    int place = Integer.bitCount(combination & ((1 << lead.scored.detector()) - 1));
    parts.add(
        place,
        new Part(lead.scored.detector(), lead.trigger.time(), lead.series, lead.noise(), null));
    List<CoherentScore.Series> series = parts.stream().map(Part::series).toList();
    statistic += scoreOf(combination).of(series, place, exact.isEmpty());
    return statistic >= LikelihoodRatio.FLOOR
        ? event(
            lead,
            parts,
            followers,
            slide,
            statistic + 1.5 * Math.log(CoherentScore.meanPower(series)))
        : Optional.empty();
  }

  private Part partOf(Lead lead, Follower follower) {
    Optional<Peak> exact =
        follower.roughSquaredSnr() < STANDS_OUT
            ? Optional.empty()
            : measure(lead.trigger, follower.name, follower.roughTime(), FREEDOM);
    exact.ifPresentOrElse(follower::use, follower::useTheScan);
    return exact
        .map(peak -> exactPart(lead, follower.detector, follower.series, peak))
        .orElseGet(
            () ->
                new Part(
                    follower.detector,
                    follower.roughTime(),
                    follower.series,
                    quiet(lead, follower.detector, follower.roughSquaredSnr()),
                    null));
  }

  private Part exactPart(Lead lead, int detector, CoherentScore.Series series, Peak peak) {
    ScoredPeak scored =
        ratio.score(
            peak,
            detector,
            0,
            lead.noise().bin(),
            thresholds.fineTemplates(lead.trigger.template()));
    return new Part(
        detector, peak.trigger().time(), series, Objects.requireNonNull(scored.noise()), peak);
  }

  /**
   * An event with its rank. At zero lag every follower gets a trigger. A detector that has data,
   * but too little of it under the template, has only noise terms, which come last.
   */
  private Optional<Coincidence> event(
      Lead lead, List<Part> parts, List<Follower> followers, int slide, double statistic) {
    List<Trigger> triggers = new ArrayList<>();
    List<GpsTime> times = new ArrayList<>();
    List<NoiseTerms> noise = new ArrayList<>();
    GpsTime earliest = lead.trigger.time();
    for (Part ranked : parts) {
      Part part = ranked;
      if (slide == TimeSlides.ZERO_LAG && ranked.detector == lead.scored.detector()) {
        triggers.add(lead.trigger);
      } else if (slide == TimeSlides.ZERO_LAG) {
        Optional<Peak> peak =
            Optional.ofNullable(ranked.peak)
                .or(
                    () ->
                        measure(
                            lead.trigger,
                            plan.settings().detectors().get(ranked.detector),
                            ranked.time,
                            FREEDOM));
        if (peak.isEmpty()) {
          continue;
        }
        part = exactPart(lead, ranked.detector, ranked.series, peak.get());
        triggers.add(peak.get().trigger());
        earliest = part.time.compareTo(earliest) < 0 ? part.time : earliest;
      }
      times.add(part.time);
      noise.add(part.noise);
    }
    for (Follower follower : followers) {
      if (follower.isLive() && (NoiseTerms.detectors(noise) >> follower.detector & 1) == 0) {
        noise.add(quiet(lead, follower.detector, 0));
      }
    }
    return times.size() < 2
        ? Optional.empty()
        : Optional.of(
            new Coincidence(
                slide, earliest, lead.scored.template(), statistic, times, triggers, noise));
  }

  private Optional<Peak> measure(Trigger lead, String detector, GpsTime time, double freedom) {
    return filter.measure(
        lead.template(),
        new ExactFilter.Request(
            detector, time, lead.time(), freedom, OptionalDouble.of(lead.meanAnomaly())));
  }

  private CoherentScore scoreOf(int combination) {
    return scores.computeIfAbsent(
        combination,
        bits -> new CoherentScore(DetectorNetwork.names(plan.settings().detectors(), bits)));
  }

  /** The noise terms of a follower that is too quiet to be a glitch. */
  private static NoiseTerms quiet(Lead lead, int detector, double squaredSnr) {
    return new NoiseTerms(
        detector,
        lead.noise().bin(),
        (float) squaredSnr / 2,
        Float.NEGATIVE_INFINITY,
        0,
        lead.noise().logTrials(),
        NoiseTerms.Look.UNCLEAR);
  }

  /** The share of a peak's SNR² that its chi-squared and the drift of the noise leave it. */
  private static double trust(Peak peak) {
    return Math.pow(peak.trigger().reweightedSnr() / peak.trigger().snr(), 2)
        / Math.max(1, peak.variance());
  }
}
