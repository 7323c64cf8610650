package org.periastron.search.storedpeaks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.FoundBuilder;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.statistic.GaussianStatistic;
import org.periastron.search.statistic.Outlier;
import org.periastron.search.statistic.RankingStatistic;
import org.periastron.search.statistic.ScoredPeak;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * Finds the coincidences of one slice of the bank, at zero lag and in every time slide. They are
 * exact-match: the same template in each detector (Usman et al. 2016). Each peak is compared with
 * the earlier peaks of its template, which are remembered for as long as a slide reaches. At least
 * one peak of a coincidence is a trigger, so the many quiet peaks are never compared with each
 * other.
 */
public final class StoredPeakFinder implements CoincidenceFinder {
  private static final Comparator<ScoredPeak> IN_TIME =
      Comparator.comparingLong(ScoredPeak::time)
          .thenComparingInt(ScoredPeak::detector)
          .thenComparingInt(ScoredPeak::template)
          .thenComparingDouble(ScoredPeak::statistic);

  private final SearchPlan plan;
  private final PairSlides slides;
  private final DetectorNetwork network;
  private final RankingStatistic ranking;
  private final NavigableMap<ScoredPeak, Trigger> fresh = new TreeMap<>(IN_TIME);

  /**
   * By template: at index 2d the triggers of detector d, and at 2d + 1 its quiet peaks. An entry is
   * null until it has a peak.
   */
  private final Map<Integer, PastPeaks[]> pastByTemplate = new HashMap<>();

  private GpsTime compared = new GpsTime(0);

  /** No slide reaches a peak before this, in GPS nanoseconds. */
  private long remembered;

  public StoredPeakFinder(SearchPlan plan, RankingStatistic ranking) {
    this.plan = plan;
    this.ranking = ranking;
    slides = new PairSlides(plan);
    network = slides.network();
  }

  @Override
  public PeakDemand demand() {
    return ranking;
  }

  /**
   * A remembered peak takes 25 bytes, packed with room to spare. A peak that waits for another
   * detector takes 210, as objects. The likelihood ratio's terms add 70 and 100.
   */
  @Override
  public double bytes(List<Template> templates) {
    SearchSettings settings = plan.settings();
    double triggers = Math.min(5, 2000 * Math.exp(-Math.pow(settings.snrThreshold(), 2) / 2));
    double terms = ranking.needsSurroundings() ? 1 : 0;
    return templates.stream().mapToDouble(template -> triggers + ranking.quietHertz(template)).sum()
        * ((25 + 70 * terms) * network.size() * slides.reach()
            + (210 + 100 * terms) * (network.size() - 1) * settings.longestLead());
  }

  @Override
  public List<State> state(int count, IntUnaryOperator partOf) {
    List<List<Fresh>> waiting = Stream.<List<Fresh>>generate(ArrayList::new).limit(count).toList();
    fresh.forEach(
        (scored, trigger) ->
            waiting.get(partOf.applyAsInt(scored.template())).add(new Fresh(trigger, scored)));
    List<List<Supplier<Stream<ScoredPeak>>>> past =
        Stream.<List<Supplier<Stream<ScoredPeak>>>>generate(ArrayList::new).limit(count).toList();
    pastByTemplate.forEach(
        (template, lists) ->
            Arrays.stream(lists)
                .filter(Objects::nonNull)
                .forEach(
                    list -> {
                      list.forget(remembered);
                      past.get(partOf.applyAsInt(template)).add(list.snapshot());
                    }));
    return IntStream.range(0, count)
        .mapToObj(
            part ->
                new State(
                    compared,
                    waiting.get(part),
                    () -> past.get(part).stream().flatMap(Supplier::get).iterator()))
        .toList();
  }

  @Override
  public void restore(Iterable<State> states, IntPredicate isOwn) {
    for (State state : states) {
      moveTo(state.compared());
      for (Fresh peak : state.fresh()) {
        if (isOwn.test(peak.trigger().template().id())) {
          fresh.put(
              peak.scored() == null
                  ? GaussianStatistic.score(
                      peak.trigger(), network.indexOf(peak.trigger().detector()))
                  : peak.scored(),
              peak.trigger());
        }
      }
      for (ScoredPeak scored : state.past()) {
        if (isOwn.test(scored.template())) {
          remember(scored, pastOf(scored.template()));
        }
      }
    }
  }

  @Override
  public List<Trigger> take(List<Peak> peaks) {
    peaks.forEach(this::add);
    return peaks.stream().filter(peak -> !peak.quiet()).map(Peak::trigger).toList();
  }

  void add(Peak peak) {
    int detector = network.indexOf(peak.trigger().detector());
    if (detector >= 0 && peak.trigger().time().compareTo(compared) >= 0) {
      fresh.put(ranking.score(peak, detector), peak.trigger());
    }
  }

  @Override
  public Found advance(GpsTime until) {
    FoundBuilder found = new FoundBuilder(plan);
    advance(until, found::add, found::add);
    return found.found();
  }

  /** Passes on every coincidence and every outlier of the peaks before a time. */
  void advance(GpsTime until, Consumer<Coincidence> coincidences, Consumer<Outlier> outliers) {
    if (until.compareTo(compared) <= 0) {
      return;
    }
    for (ScoredPeak scored : fresh.subMap(startOf(compared), startOf(until)).keySet()) {
      PastPeaks[] earlier = pastOf(scored.template());
      compare(scored, earlier, coincidences);
      Outlier.of(scored).ifPresent(outliers);
      remember(scored, earlier);
    }
    moveTo(until);
    fresh.headMap(startOf(until.plus(-DetectorNetwork.WIDEST))).clear();
  }

  @Override
  public void forget() {
    fresh.clear();
    pastByTemplate.clear();
    moveTo(new GpsTime(0));
  }

  private void moveTo(GpsTime time) {
    compared = time;
    remembered = time.plus(-slides.reach() - DetectorNetwork.WIDEST).totalNanoseconds();
  }

  /** Reports every group that has this peak as its latest. */
  private void compare(ScoredPeak latest, PastPeaks[] earlier, Consumer<Coincidence> out) {
    if (!latest.isQuiet()) {
      report(List.of(latest), TimeSlides.ZERO_LAG, out);
    }
    for (int list = 0; list < earlier.length; list += latest.isQuiet() ? 2 : 1) {
      PastPeaks partners = earlier[list];
      if (partners != null && list / 2 != latest.detector()) {
        partners.forget(remembered);
        for (int i = partners.first(); i < partners.stop(); i++) {
          OptionalInt slide = slides.slideOf(latest, list / 2, partners.time(i));
          if (slide.isPresent()) {
            grow(List.of(latest, partners.get(i)), slide.getAsInt(), 0, out);
          }
        }
      }
    }
  }

  /**
   * Reports a group, and then every larger group that adds peaks of the detectors with index ≥
   * {@code from}. A group starts with the latest peak and its partner. A peak that could itself be
   * that partner is added only if its detector comes after the partner's, so no group is made
   * twice.
   */
  private void grow(List<ScoredPeak> group, int slide, int from, Consumer<Coincidence> out) {
    report(group, slide, out);
    ScoredPeak latest = group.get(0);
    int partner = group.get(1).detector();
    for (int detector = from; detector < network.size(); detector++) {
      if (detector == latest.detector() || detector == partner) {
        continue;
      }
      long time = slides.slid(latest, slide) - TimeSlides.STEP * slides.delay(slide, detector);
      long window = network.window(latest.detector(), detector);
      for (int list = 2 * detector; list < 2 * detector + 2; list++) {
        for (ScoredPeak more :
            between(pastOf(latest.template())[list], time - window, time + window)) {
          if ((detector > partner || (latest.isQuiet() && more.isQuiet()))
              && fits(more, group, slide)) {
            List<ScoredPeak> grown = new ArrayList<>(group);
            grown.add(more);
            grow(grown, slide, detector + 1, out);
          }
        }
      }
    }
  }

  private boolean fits(ScoredPeak peak, List<ScoredPeak> group, int slide) {
    return group.stream()
        .allMatch(member -> slides.slideOf(member, peak).equals(OptionalInt.of(slide)));
  }

  private void report(List<ScoredPeak> peaks, int slide, Consumer<Coincidence> out) {
    List<ScoredPeak> group = new ArrayList<>(peaks);
    group.sort(Comparator.comparingInt(ScoredPeak::detector));
    long[] times = new long[group.size()];
    Arrays.setAll(times, k -> slides.slid(group.get(k), slide));
    double statistic = ranking.rank(group, times);
    if (statistic != RankingStatistic.TOO_COMMON) {
      out.accept(
          new Coincidence(
              slide,
              new GpsTime(Arrays.stream(times).min().orElseThrow()),
              group.get(0).template(),
              statistic,
              group.stream().map(scored -> new GpsTime(scored.time())).toList(),
              slide == TimeSlides.ZERO_LAG ? group.stream().map(fresh::get).toList() : List.of(),
              group.stream().map(ScoredPeak::noise).filter(Objects::nonNull).toList()));
    }
  }

  private List<ScoredPeak> between(@Nullable PastPeaks peaks, long from, long to) {
    if (peaks == null) {
      return List.of();
    }
    List<ScoredPeak> found = new ArrayList<>(0);
    for (int i = peaks.firstFrom(Math.max(from, remembered));
        i < peaks.stop() && peaks.time(i) <= to;
        i++) {
      found.add(peaks.get(i));
    }
    return found;
  }

  private void remember(ScoredPeak scored, PastPeaks[] lists) {
    int list = 2 * scored.detector() + (scored.isQuiet() ? 1 : 0);
    if (lists[list] == null) {
      lists[list] = new PastPeaks(scored);
    }
    lists[list].forget(remembered);
    lists[list].add(scored);
  }

  private PastPeaks[] pastOf(int template) {
    return pastByTemplate.computeIfAbsent(template, id -> new PastPeaks[2 * network.size()]);
  }

  /** Sorts before every peak at or after a time. */
  private static ScoredPeak startOf(GpsTime time) {
    return new ScoredPeak(0, -1, time.totalNanoseconds(), 0, null, null);
  }
}
