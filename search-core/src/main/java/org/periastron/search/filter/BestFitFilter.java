package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.SearchSettings;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.Neighbourhood;
import org.periastron.search.trigger.BestFit;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.ModelRange;
import org.periastron.waveform.bank.SideHarmonics;
import org.periastron.waveform.bank.Template;

/**
 * Finds the template near a candidate's own that has the highest network SNR. Each round filters a
 * point of the {@link Neighbourhood} and the points a step either way along each axis. It then
 * moves to the top of the parabola through the three values of SNR² on each axis. It is a local
 * search, so it may stop at a side maximum.
 */
public final class BestFitFilter {
  private static final int MOST_ROUNDS = 8;

  /** The search stops after {@link #CHANCES} rounds that each gain less than this in SNR². */
  private static final double WORTH_ANOTHER = 0.5;

  private static final int CHANCES = 2;

  /** The longest move along an axis, in steps. */
  private static final double LONGEST_MOVE = 3;

  /** A nearby template ends within this many seconds of the candidate's. */
  private static final double REACH = 0.15;

  /** The lowest SNR threshold at which nearby templates are searched. */
  private static final double QUIETEST = 3;

  private final List<Trigger> triggers;
  private final SearchSettings settings;
  private final Collection<? extends Collection<StrainSegment>> strain;
  private final Neighbourhood near;
  private final DetectorNetwork network;
  private Trial best;

  /** The squared network SNR is 0 if the template was not found in every detector. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Trial(double[] place, Template template, double squaredSnr) {}

  private BestFitFilter(
      List<Trigger> triggers,
      SearchSettings search,
      Collection<? extends Collection<StrainSegment>> strain) {
    this.triggers = triggers;
    this.strain = strain;
    double weakest = triggers.stream().mapToDouble(Trigger::snr).min().orElseThrow();
    Stream<Integer> harmonics =
        Stream.concat(search.harmonics().stream(), SideHarmonics.usual(search.model()).stream());
    settings =
        search
            .withSnrThreshold(Math.max(QUIETEST, 0.7 * weakest))
            .withWarningSeconds(List.of())
            .withHarmonics(harmonics.distinct().toList());
    network = new DetectorNetwork(triggers.stream().map(Trigger::detector).toList());
    Template own = triggers.get(0).template();
    near = new Neighbourhood(own, settings);
    double squaredSnr = triggers.stream().mapToDouble(peak -> peak.snr() * peak.snr()).sum();
    best = new Trial(new double[Neighbourhood.AXES], own, squaredSnr);
  }

  /** Fits a candidate's triggers, given each detector's segments from its {@code Intake}. */
  public static BestFit of(
      List<Trigger> triggers,
      SearchSettings settings,
      Collection<? extends Collection<StrainSegment>> strain) {
    // A detector that is too quiet to have a peak stays as it is.
    List<Trigger> heard = triggers.stream().filter(trigger -> trigger.snr() >= QUIETEST).toList();
    double rest =
        triggers.stream()
            .filter(trigger -> !heard.contains(trigger))
            .mapToDouble(trigger -> trigger.snr() * trigger.snr())
            .sum();
    Trial best = new BestFitFilter(heard, settings, strain).climb();
    return new BestFit(
        best.template.binary(),
        best.template.eccentricity(),
        ModelRange.eccentricityFrequency(settings.model(), best.template),
        Math.sqrt(best.squaredSnr + rest));
  }

  private Trial climb() {
    double[] centre = best.place;
    double step = 1;
    for (int round = 0, chances = CHANCES; round < MOST_ROUNDS && chances > 0; round++) {
      double before = best.squaredSnr;
      List<double[]> places = new ArrayList<>(List.of(centre));
      for (int i = 0; i < 2 * Neighbourhood.AXES; i++) {
        double[] place = centre.clone();
        place[i / 2] += i % 2 == 0 ? step : -step;
        places.add(near.allowed(place));
      }
      double[] values = filter(places);
      if (values[0] < before - WORTH_ANOTHER) {
        centre = best.place;
        step *= 0.6;
      } else {
        centre = near.allowed(top(places, values, step));
      }
      chances -= round > 0 && best.squaredSnr < before + WORTH_ANOTHER ? 1 : 0;
    }
    filter(List.of(centre));
    return best;
  }

  /**
   * The top of each axis's parabola. Where there is none, as when an edge cut a step short, the
   * move is twice the better step if that step gains, and otherwise zero.
   */
  private static double[] top(List<double[]> places, double[] values, double step) {
    double[] top = places.get(0).clone();
    for (int axis = 0; axis < top.length; axis++) {
      int up = 2 * axis + 1;
      int down = up + 1;
      int better = values[up] > values[down] ? up : down;
      double curvature = 2 * values[0] - values[up] - values[down];
      boolean whole = places.get(up)[axis] - places.get(down)[axis] > 1.99 * step;
      if (whole && curvature > 0 && Math.min(values[up], values[down]) > 0) {
        double move = (values[up] - values[down]) / (2 * curvature);
        top[axis] += step * Math.max(-LONGEST_MOVE, Math.min(LONGEST_MOVE, move));
      } else if (values[better] > values[0]) {
        top[axis] += 2 * (places.get(better)[axis] - top[axis]);
      }
    }
    return top;
  }

  /** Returns the squared network SNR at each place, and updates {@link #best}. */
  private double[] filter(List<double[]> places) {
    List<Template> templates =
        IntStream.range(0, places.size())
            .mapToObj(id -> near.at(places.get(id), id))
            .flatMap(Optional::stream)
            .toList();
    List<Trigger> peaks = peaksOf(templates);
    double[] values = new double[places.size()];
    for (Template template : templates) {
      double squared =
          squaredSnr(peaks.stream().filter(peak -> peak.template().equals(template)).toList());
      values[template.id()] = squared;
      if (squared > best.squaredSnr) {
        best = new Trial(places.get(template.id()), template, squared);
      }
    }
    return values;
  }

  private List<Trigger> peaksOf(List<Template> templates) {
    SparseFilter filter;
    try {
      filter = new SparseFilter(new BankPlan(templates, settings), 0, 1);
    } catch (IllegalArgumentException noneInTheBand) {
      return List.of();
    }
    GpsTime time =
        triggers.stream().map(Trigger::time).min(Comparator.naturalOrder()).orElseThrow();
    List<Trigger> peaks = new ArrayList<>();
    for (Collection<StrainSegment> segments : strain) {
      String detector = segments.stream().map(StrainSegment::detector).findFirst().orElse("");
      if (network.indexOf(detector) >= 0) {
        StrainHistory history = filter.newHistory();
        history.replay(
            segments,
            time.plus(-REACH).sample(),
            time.plus(REACH).sample() + 1,
            stride ->
                filter.findPeaks(history, detector, stride, peak -> peaks.add(peak.trigger())));
      }
    }
    peaks.removeIf(peak -> Math.abs(peak.time().secondsSince(time)) > REACH);
    return peaks;
  }

  /**
   * Σ ρ² over the detectors, for one template: its loudest peak, and the loudest coincident peak in
   * each other detector. The result is 0 if a detector has no such peak.
   */
  private double squaredSnr(List<Trigger> peaks) {
    if (peaks.isEmpty()) {
      return 0;
    }
    Trigger loudest = Collections.min(peaks, Trigger.LOUDEST_FIRST);
    int own = network.indexOf(loudest.detector());
    double[] squares = new double[network.size()];
    for (Trigger peak : peaks) {
      int detector = network.indexOf(peak.detector());
      if (Math.abs(peak.time().secondsSince(loudest.time()))
          <= 1e-9 * (double) network.window(own, detector)) {
        squares[detector] = Math.max(squares[detector], peak.snr() * peak.snr());
      }
    }
    return StatUtils.min(squares) > 0 ? StatUtils.sum(squares) : 0;
  }
}
