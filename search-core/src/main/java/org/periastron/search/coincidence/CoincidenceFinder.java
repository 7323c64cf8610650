package org.periastron.search.coincidence;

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
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.ranking.GaussianStatistic;
import org.periastron.search.ranking.Outlier;
import org.periastron.search.ranking.RankingStatistic;
import org.periastron.search.ranking.SingleTrigger;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;

/**
 * Finds the coincidences of one slice of the bank, at zero lag and in every time slide. They are
 * exact-match: the same template in each detector (Usman et al. 2016). Each peak is compared with
 * the earlier peaks of its template, which are remembered for as long as a slide reaches. At least
 * one peak of a coincidence is a trigger, so the many quiet ones are never compared with each
 * other.
 */
public final class CoincidenceFinder {
  private static final Comparator<SingleTrigger> IN_TIME =
      Comparator.comparingLong(SingleTrigger::time)
          .thenComparingInt(SingleTrigger::detector)
          .thenComparingInt(SingleTrigger::template)
          .thenComparingDouble(SingleTrigger::statistic);

  private final TimeSlides slides;
  private final DetectorNetwork network;
  private final RankingStatistic ranking;
  private final NavigableMap<SingleTrigger, Trigger> fresh = new TreeMap<>(IN_TIME);

  /**
   * For each template, the triggers and then the quiet peaks of each detector in turn; null if it
   * has had none.
   */
  private final Map<Integer, PastPeaks[]> pastByTemplate = new HashMap<>();

  private GpsTime compared = new GpsTime(0);

  /** No slide reaches a peak before this, in GPS nanoseconds. */
  private long remembered;

  /**
   * A peak that may yet be part of a candidate.
   *
   * @param single null in state that saved only the trigger, which is all that its statistic needs
   */
  public record Fresh(Trigger trigger, @Nullable SingleTrigger single) {}

  /**
   * All that a finder remembers.
   *
   * @param past the peaks from before {@code compared}, each template's of a kind in order of time
   */
  public record State(GpsTime compared, List<Fresh> fresh, Iterable<SingleTrigger> past) {}

  /**
   * What some peaks gave.
   *
   * @param coincidences all that are at zero lag, and those of the slides thinned for clustering
   */
  public record Found(List<Coincidence> coincidences, List<Outlier> outliers) {}

  public CoincidenceFinder(TimeSlides slides, RankingStatistic ranking) {
    this.slides = slides;
    this.ranking = ranking;
    network = slides.network();
  }

  /** In some parts, each with the peaks of the templates that are given its number. */
  public List<State> state(int count, IntUnaryOperator partOf) {
    List<List<Fresh>> waiting = Stream.<List<Fresh>>generate(ArrayList::new).limit(count).toList();
    fresh.forEach(
        (single, trigger) ->
            waiting.get(partOf.applyAsInt(single.template())).add(new Fresh(trigger, single)));
    List<List<Supplier<Stream<SingleTrigger>>>> past =
        Stream.<List<Supplier<Stream<SingleTrigger>>>>generate(ArrayList::new)
            .limit(count)
            .toList();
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

  /**
   * Takes its own templates' peaks from the states of all slices, however the bank was divided
   * then.
   */
  public void restore(Iterable<State> states, IntPredicate isOwn) {

    for (State state : states) {
      moveTo(state.compared);
      for (Fresh peak : state.fresh) {
        if (isOwn.test(peak.trigger.template().id())) {
          fresh.put(
              peak.single == null
                  ? GaussianStatistic.single(peak.trigger, network.indexOf(peak.trigger.detector()))
                  : peak.single,
              peak.trigger);
        }
      }
      for (SingleTrigger single : state.past) {
        if (isOwn.test(single.template())) {
          remember(single, pastOf(single.template()));
        }
      }
    }
  }

  /** Takes a peak, unless its detector is not declared or its time has been compared already. */
  public void add(Peak peak) {
    int detector = network.indexOf(peak.trigger().detector());
    if (detector >= 0 && peak.trigger().time().compareTo(compared) >= 0) {
      fresh.put(ranking.single(peak, detector), peak.trigger());
    }
  }

  /** The coincidences that are completed by the peaks before a time. */
  public Found advance(GpsTime until) {
    if (until.compareTo(compared) <= 0) {
      return new Found(List.of(), List.of());
    }
    List<Coincidence> found = new ArrayList<>();
    SlideClusters slid = new SlideClusters();
    List<Outlier> outliers = new ArrayList<>();
    Consumer<Coincidence> out =
        coincidence -> {
          if (coincidence.slide() == TimeSlides.ZERO_LAG) {
            found.add(coincidence);
          } else {
            slid.add(coincidence);
          }
        };
    for (SingleTrigger single : fresh.subMap(startOf(compared), startOf(until)).keySet()) {
      PastPeaks[] earlier = pastOf(single.template());
      compare(single, earlier, out);
      Outlier.of(single).ifPresent(outliers::add);
      remember(single, earlier);
    }
    moveTo(until);
    fresh.headMap(startOf(until.plus(-DetectorNetwork.WIDEST))).clear();

    found.addAll(slid.held());
    return new Found(found, Outlier.distinct(outliers));
  }

  private void moveTo(GpsTime time) {
    compared = time;
    remembered = time.plus(-slides.reach() - DetectorNetwork.WIDEST).totalNanoseconds();
  }

  /** Reports every group that has this peak as its latest. */
  private void compare(SingleTrigger latest, PastPeaks[] earlier, Consumer<Coincidence> out) {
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
   * Reports a group, and then each that adds peaks of the detectors from some index on. The group
   * starts with the latest peak and its partner. A peak that could itself be that partner is added
   * only if its detector comes after the partner's, so that no group is made twice.
   */
  private void grow(List<SingleTrigger> group, int slide, int from, Consumer<Coincidence> out) {
    report(group, slide, out);
    SingleTrigger latest = group.get(0);
    int partner = group.get(1).detector();
    for (int detector = from; detector < network.size(); detector++) {
      if (detector == latest.detector() || detector == partner) {
        continue;
      }
      long time = slides.slid(latest, slide) - TimeSlides.STEP * slides.delay(slide, detector);
      long window = network.window(latest.detector(), detector);
      for (int list = 2 * detector; list < 2 * detector + 2; list++) {
        for (SingleTrigger more :
            between(pastOf(latest.template())[list], time - window, time + window)) {
          if ((detector > partner || (latest.isQuiet() && more.isQuiet()))
              && fits(more, group, slide)) {
            List<SingleTrigger> grown = new ArrayList<>(group);
            grown.add(more);
            grow(grown, slide, detector + 1, out);
          }
        }
      }
    }
  }

  private boolean fits(SingleTrigger peak, List<SingleTrigger> group, int slide) {
    return group.stream()
        .allMatch(member -> slides.slideOf(member, peak).equals(OptionalInt.of(slide)));
  }

  private void report(List<SingleTrigger> peaks, int slide, Consumer<Coincidence> out) {
    List<SingleTrigger> group = new ArrayList<>(peaks);
    group.sort(Comparator.comparingInt(SingleTrigger::detector));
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
              group.stream().map(single -> new GpsTime(single.time())).toList(),
              slide == TimeSlides.ZERO_LAG ? group.stream().map(fresh::get).toList() : List.of(),
              group.stream().map(SingleTrigger::noise).filter(Objects::nonNull).toList()));
    }
  }

  private List<SingleTrigger> between(@Nullable PastPeaks peaks, long from, long to) {
    if (peaks == null) {
      return List.of();
    }
    List<SingleTrigger> found = new ArrayList<>(0);
    for (int i = peaks.firstFrom(Math.max(from, remembered));
        i < peaks.stop() && peaks.time(i) <= to;
        i++) {
      found.add(peaks.get(i));
    }
    return found;
  }

  private void remember(SingleTrigger single, PastPeaks[] lists) {
    int list = 2 * single.detector() + (single.isQuiet() ? 1 : 0);
    if (lists[list] == null) {
      lists[list] = new PastPeaks(single);
    }
    lists[list].forget(remembered);
    lists[list].add(single);
  }

  private PastPeaks[] pastOf(int template) {
    return pastByTemplate.computeIfAbsent(template, id -> new PastPeaks[2 * network.size()]);
  }

  /** Sorts before every peak at or after a time. */
  private static SingleTrigger startOf(GpsTime time) {
    return new SingleTrigger(0, -1, time.totalNanoseconds(), 0, null, null);
  }
}
