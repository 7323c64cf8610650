package org.periastron.search.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.template.PowerProfile;
import org.periastron.search.template.TemplateTrack;
import org.periastron.waveform.bank.Template;

/**
 * Chooses the templates of each early warning. Cut templates are much alike, so a greedy cover
 * keeps only a few of the bank's templates, the least eccentric first. The same bank gives the same
 * choice on any number of cores.
 */
final class CutBanks {
  /** A template is used only if its frequency at the cut is this many times the low frequency. */
  private static final double LEAST_RISE = 1.2;

  /** The largest mismatch between a template of the bank and the template that stands for it. */
  private static final double MISMATCH = 0.03;

  /** Templates whose durations are further apart, in seconds, are not compared. */
  private static final double WINDOW = 3 * CutSketch.LONGEST_SHIFT;

  /** How many templates are sketched at a time. */
  private static final int LOT = 1 << 17;

  private CutBanks() {}

  /**
   * The templates of each cut, from the earliest cut on. A cut that no template is long enough for
   * is left out, and a search of one detector has no cuts.
   */
  static Map<Cut, List<Template>> of(List<Template> bank, SearchSettings settings) {
    List<Double> cuts = settings.warningSeconds();
    if (cuts.isEmpty() || settings.detectors().size() <= 1) {
      return Map.of();
    }
    Map<Cut, List<Template>> chosen = new LinkedHashMap<>();
    cuts.forEach(seconds -> chosen.put(Cut.ofSeconds(seconds), new ArrayList<>()));
    IntPredicate canBeCut = i -> isLongEnough(bank.get(i), Collections.min(cuts), settings);
    List<Template> all =
        Order.picked(bank, IntStream.range(0, bank.size()).filter(canBeCut).toArray());
    double[] hertz = CutSketch.frequencies(settings);
    for (int from = 0; from < all.size(); from += LOT) {
      List<CutSketch> lot =
          List.copyOf(all.subList(from, Math.min(all.size(), from + LOT))).parallelStream()
              .sorted(Comparator.comparingDouble(Template::eccentricity))
              .map(template -> new CutSketch(template, settings, hertz))
              .toList();
      List.copyOf(chosen.entrySet()).parallelStream()
          .forEach(cut -> cut.getValue().addAll(cover(lot, cut.getKey().seconds(), settings)));
    }
    chosen.values().removeIf(List::isEmpty);
    return chosen;
  }

  /** The share of its SNR that a template keeps when it is cut, in the reference noise. */
  static double snrShare(Template template, SearchSettings settings, Cut cut) {
    return norm(template, settings, cut) / norm(template, settings, Cut.NONE);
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

  private static double norm(Template template, SearchSettings settings, Cut cut) {
    return PowerProfile.of(TemplateTrack.of(template, 2, settings, cut).orElseThrow()).norm();
  }
}
