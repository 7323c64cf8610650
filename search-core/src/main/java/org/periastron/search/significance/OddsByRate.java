package org.periastron.search.significance;

import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.special.Gamma;
import org.periastron.search.SearchSettings;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.strain.Seconds;
import org.periastron.search.trigger.Trigger;

/**
 * The {@link SignalOdds} of the coherent statistic. The noise of a likelihood ratio falls as
 * exp(-L), so b is the false-alarm rate (FAR) and L - L₀ = -ln(FAR × month). p_astro then rises as
 * the FAR falls. Singles and coincidences share one R.
 *
 * <p>An event is lone if it has a clear peak that no other detector confirms. Nothing tells the
 * first lone event from a signal. But signals give only so many, so a detector's lone events of
 * similar chirp mass are glitches if they outnumber what the confirmed signals explain. The rule is
 * ours.
 */
final class OddsByRate extends SignalOdds {
  /** Events are counted in cells of this factor in chirp mass. Three cells are a kind. */
  private static final double MASS_STEP = 1.5;

  private static final int MASS_CELLS = 64;

  /** The first keys of the signals that are not lone, and of each detector's lone events. */
  private static final int CONFIRMED = MASS_CELLS;

  private static final int LONE = 2 * MASS_CELLS;

  /** The key of the count of all signals. */
  private static final int SIGNALS = 0;

  /** A detector has up to this many lone signals for each confirmed signal. */
  private static final double LONE_SHARE = 0.5;

  /** Lone events recur if signals would give as many with less than this probability. */
  private static final double UNLIKELY = 0.01;

  OddsByRate(SearchSettings settings) {
    super(settings);
  }

  @Override
  void addSignal(long period, KeptCandidate signal) {
    found.add(period, SIGNALS, 1);
    found.add(period, CONFIRMED + cell(signal), lonePeak(signal).isEmpty() ? 1 : 0);
  }

  @Override
  void countCandidate(long period, KeptCandidate entry, int times) {
    lonePeak(entry).ifPresent(peak -> found.add(period, first(peak) + cell(entry), times));
  }

  @Override
  boolean recurs(KeptCandidate entry) {
    long lone = lonePeak(entry).map(peak -> ofItsKind(first(peak), entry)).orElse(0L);
    double confirmed =
        (double) ofItsKind(CONFIRMED, entry)
            + expectedHertz * (seconds(COINCIDENT_CELLS) + seconds(SINGLE_CELLS));
    // P(n, x) is the chance that a Poisson count of mean x reaches n.
    return (lone > 1 && Gamma.regularizedGammaP((double) lone, LONE_SHARE * confirmed) < UNLIKELY)
        || (lonePeak(entry).isPresent() && hasNeighbour(entry.candidate()));
  }

  /** Detectors at one site hear a wave together, so there even the first lone event is a glitch. */
  private static boolean hasNeighbour(Candidate candidate) {
    String loudest = Collections.min(candidate.triggers(), Trigger.LOUDEST_FIRST).detector();
    return candidate.triggers().stream()
        .map(Trigger::detector)
        .anyMatch(other -> !other.equals(loudest) && Interferometer.shareASite(loudest, other));
  }

  @Override
  double probability(
      KeptCandidate entry, FalseAlarmRates.Rate rate, Supplier<BackgroundTail> tail) {
    boolean single = entry.candidate().isSingle();
    double statistic = entry.candidate().rankingStatistic();
    double b = Objects.requireNonNullElse(rate.hertz(), Double.POSITIVE_INFINITY);
    if (rate.hertz() == null || rate.isUpperLimit()) {
      b = Math.min(b, single ? tail.get().extrapolated(statistic) : tail.get().hertz(statistic));
    }
    double f = (single ? SINGLE_SHARE : 1) * signalHertz() * density(above(b));
    return b == 0 ? 1 : f / (f + b);
  }

  /** R, for two detectors. Lone events that have turned out to recur may still be counted. */
  private double signalHertz() {
    double seconds = Math.max(1, seconds(COINCIDENT_CELLS) + SINGLE_SHARE * seconds(SINGLE_CELLS));
    return expectedHertz
        + (double) Math.max(0, found.of(SIGNALS) - 1)
            / seconds
            / shareAbove(above(FalseAlarmRates.CONFIDENT / seconds));
  }

  /** L - L₀ at a false-alarm rate. */
  private static double above(double hertz) {
    return -Math.log(hertz * Seconds.MONTH);
  }

  private long ofItsKind(int first, KeptCandidate entry) {
    return found.sum(first + cell(entry) - 1, first + cell(entry) + 2);
  }

  private static Optional<NoiseTerms> lonePeak(KeptCandidate entry) {
    return NoiseTerms.lonePeak(entry.score().noise()).filter(peak -> !entry.sidePeak());
  }

  private static int first(NoiseTerms lone) {
    return LONE + lone.detector() * MASS_CELLS;
  }

  private static int cell(KeptCandidate entry) {
    double chirpMass = entry.candidate().template().binary().chirpMass();
    return MASS_CELLS / 2 + (int) Math.floor(Math.log(chirpMass) / Math.log(MASS_STEP));
  }
}
