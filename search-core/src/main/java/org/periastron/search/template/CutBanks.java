package org.periastron.search.template;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.waveform.bank.Template;

/**
 * Chooses the templates of each early warning. Cut templates are much alike, so a greedy cover
 * keeps a few of the bank's, the least eccentric first. The same bank gives the same ones on any
 * number of cores.
 */
final class CutBanks {
  /** A template is cut only if it has risen by this factor from the low frequency by then. */
  private static final double LEAST_RISE = 1.2;

  /** What a template of the bank may lose to the one that stands for it. */
  private static final double MISMATCH = 0.03;

  /** Templates whose durations are further apart, in seconds, are not compared. */
  private static final double WINDOW = 3 * CutSketch.LONGEST_SHIFT;

  /** So many templates are sketched at a time. */
  private static final int LOT = 1 << 17;

  /** Warnings of one event in several templates may be this many seconds apart. */
  private static final double CLUSTER_WINDOW = 2;

  private CutBanks() {}

  /** None for a cut that no template is long enough for, or if there is only one detector. */
  static List<BankPlan> of(BankPlan bank) {
    SearchSettings settings = bank.settings();
    List<Double> cuts = settings.detectors().size() > 1 ? settings.warningSeconds() : List.of();
    if (cuts.isEmpty()) {
      return List.of();
    }
    List<Template> all =
        bank.templates().stream()
            .filter(template -> isLongEnough(template, Collections.min(cuts), settings))
            .toList();
    Map<Double, List<Template>> chosen = new ConcurrentHashMap<>();
    double[] hertz = CutSketch.frequencies(settings);
    for (int from = 0; from < all.size(); from += LOT) {
      List<CutSketch> lot =
          all.subList(from, Math.min(all.size(), from + LOT)).parallelStream()
              .sorted(Comparator.comparingDouble(Template::eccentricity))
              .map(template -> new CutSketch(template, settings, hertz))
              .toList();
      cuts.parallelStream()
          .forEach(
              seconds ->
                  chosen
                      .computeIfAbsent(seconds, key -> new ArrayList<>())
                      .addAll(cover(lot, seconds, settings)));
    }
    chosen.values().removeIf(List::isEmpty);
    return cuts.stream()
        .filter(chosen::containsKey)
        .map(
            seconds ->
                plan(
                    bank,
                    Objects.requireNonNull(chosen.get(seconds)),
                    new Cut(seconds, chosen.size())))
        .toList();
  }

  private static boolean isLongEnough(Template template, double seconds, SearchSettings settings) {
    return template.roughDuration(LEAST_RISE * settings.lowFrequency()) > seconds;
  }

  private static List<Template> cover(
      List<CutSketch> lot, double seconds, SearchSettings settings) {
    NavigableMap<Double, List<CutSketch>> byDuration = new TreeMap<>();
    List<Template> kept = new ArrayList<>();
    for (CutSketch sketch : lot) {
      if (isLongEnough(sketch.template, seconds, settings)
          && byDuration
              .subMap(sketch.duration() - WINDOW, sketch.duration() + WINDOW)
              .values()
              .stream()
              .flatMap(List::stream)
              .noneMatch(other -> sketch.mismatch(other, seconds) < MISMATCH)) {
        byDuration.computeIfAbsent(sketch.duration(), key -> new ArrayList<>()).add(sketch);
        kept.add(sketch.template);
      }
    }
    return kept;
  }

  /**
   * A cut has the quiet peaks of its share of the bank, and expects the signals of the volume that
   * it still reaches.
   */
  private static BankPlan plan(BankPlan bank, List<Template> templates, Cut cut) {
    SearchSettings whole = bank.settings();
    SearchSettings own =
        cut.applyTo(whole)
            .withStatistic(Statistic.LIKELIHOOD_RATIO)
            .withCandidateWindow(Math.max(CLUSTER_WINDOW, whole.candidateWindow()))
            .withQuietPeakRate(
                whole.quietPeakRate(bank.size()) * templates.size() / bank.size() / 2);
    Template typical = templates.get(templates.size() / 2);
    double share = norm(typical, own) / norm(typical, whole);
    return new BankPlan(
        templates,
        own.withSignalsPerYear(Math.max(1e-3, whole.signalsPerYear() * Math.pow(share, 3))));
  }

  private static double norm(Template template, SearchSettings settings) {
    return PowerProfile.of(TemplateTrack.of(template, 2, settings).orElseThrow()).norm();
  }
}
