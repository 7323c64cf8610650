package org.periastron.search.conditioning;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;

/**
 * Whitens high-passed strain from one warm-up on. The warm-up is held back and whitened with the
 * estimate made from it, so none of it is lost.
 */
final class Whitener {
  /** How often the filter is made anew from the running spectrum. */
  private static final int REDESIGN_SECONDS = 8;

  /** Data full of holes is held for at most this many times the warm-up. */
  private static final int PATIENCE = 4;

  private final String detector;
  private final ConditioningSettings settings;
  private final HighPass highPass;
  private final Consumer<StrainSegment> out;
  private final Consumer<String> notes;
  private final WelchPsdEstimator estimator;
  private final VarianceTracker variance;
  private final Gater gater;
  private final List<double[]> held = new ArrayList<>();
  private final long firstSecond;
  private @Nullable WhiteningFilter filter;

  /** The PSD that the filter was made from; empty until there is a filter. */
  private double[] psd = {};

  private int filterAge;

  /** The GPS second of the last block given to the gater, which may still be holding it. */
  private long nextSecond;

  /** The first second that was never pushed, once that is known. */
  private long stopSecond = Long.MAX_VALUE;

  @SuppressWarnings("ArrayRecordComponent")
  private record Unscaled(long second, double[] samples, BitSet invalid, BitSet gated) {}

  Whitener(
      String detector,
      long firstSecond,
      ConditioningSettings settings,
      HighPass highPass,
      Consumer<StrainSegment> out,
      Consumer<String> notes) {
    this.notes = notes;
    this.detector = detector;
    this.firstSecond = firstSecond;
    this.settings = settings;
    this.highPass = highPass;
    this.out = out;
    nextSecond = firstSecond - 1;
    estimator = new WelchPsdEstimator(settings.spectrumSeconds());
    variance = new VarianceTracker(settings.whiteFromHertz());
    gater = new Gater(settings);
  }

  /** Takes the resampler's next block. */
  void push(double[] block) {
    if (estimator.add(block) && filter != null) {
      follow(estimator.changesFrom(psd, filter.floor()));
    }
    held.add(block);
    if (filter != null || isWarm()) {
      release();
    }
  }

  void finish() {
    stopSecond = nextSecond + held.size() + 1;
    held.add(RawSecond.missing(nextSecond, SAMPLE_RATE).samples());
    release();
  }

  ConditionerState.Whitening state() {
    return new ConditionerState.Whitening(
        firstSecond,
        nextSecond,
        List.copyOf(held),
        psd,
        filterAge,
        estimator.state(),
        variance.state(),
        gater.state());
  }

  void restore(ConditionerState.Whitening saved) {
    nextSecond = saved.nextSecond();
    held.addAll(saved.held());
    filter = saved.psd().length == 0 ? null : design(saved.psd());
    filterAge = saved.filterAge();
    estimator.restore(saved.estimator());
    variance.restore(saved.variance());
    gater.restore(saved.gater());
  }

  /** Makes the filter anew at once if the noise has changed. */
  private void follow(NoiseChanges changes) {
    OptionalDouble step = changes.step();
    BitSet lines = changes.newLines();
    if (step.isPresent()) {
      estimator.restart();
      filter = design(estimator.psd());
      variance.restart(estimator.changesFrom(psd, filter.floor()).latestLevel());
      noteChange(
          "the noise's amplitude changed by a factor of %.2g", Math.sqrt(step.getAsDouble()));
    } else if (!lines.isEmpty()) {
      double[] before = psd;
      estimator.adopt(lines);
      filter = design(estimator.psd());
      int loudest =
          lines.stream()
              .boxed()
              .max(Comparator.comparing(bin -> psd[bin] / before[bin]))
              .orElseThrow();
      noteChange("a line came on at %.1f Hz", loudest * WelchPsdEstimator.SPACING);
    }
  }

  private void noteChange(String what, double value) {
    notes.accept(
        String.format(
            Locale.ROOT,
            "%s: %s in the 8 s before GPS %d. The whitening follows it from then on",
            detector,
            String.format(Locale.ROOT, what, value),
            nextSecond + 1));
  }

  private WhiteningFilter design(double[] from) {
    psd = from;
    WhiteningFilter made = new WhiteningFilter(from, highPass, settings);
    variance.use(made.spectrum(1));
    return made;
  }

  private boolean isWarm() {
    long valid = held.stream().filter(block -> !Double.isNaN(block[SAMPLE_RATE / 2])).count();
    return valid >= settings.warmUpSeconds() || held.size() >= PATIENCE * settings.warmUpSeconds();
  }

  private void release() {
    if (estimator.isEmpty()) {
      held.forEach(block -> emitGap(nextSecond++));
      held.clear();
      return;
    }
    if (filter == null || ++filterAge == REDESIGN_SECONDS) {
      filter = design(estimator.psd());
      filterAge = 0;
    }
    List<Unscaled> seconds = new ArrayList<>();
    for (double[] block : held) {
      whiten(block, filter, seconds::add);
    }
    held.clear();
    double scale = variance.standardDeviation();
    AmplitudeSpectrum spectrum = filter.spectrum(scale);
    seconds.forEach(second -> emit(second, scale, spectrum));
  }

  private void whiten(double[] block, WhiteningFilter with, Consumer<Unscaled> ready) {
    boolean waited = gater.isHolding();
    double[] strain = gater.push(block, with);
    if (waited) {
      ready.accept(whiten(nextSecond, strain, gater.held(), with.whitening()));
    }
    nextSecond++;
    if (!gater.isHolding()) {
      ready.accept(whiten(nextSecond, strain, Gater.NEWEST, with.whitening()));
    }
  }

  private Unscaled whiten(long gpsSecond, double[] strain, int from, WhiteningTaps taps) {
    double[] samples = taps.apply(strain, from);
    Unscaled second =
        new Unscaled(
            gpsSecond, samples, gater.invalidOutput(from, taps), gater.gatedOutput(from, taps));

    BitSet unusable = (BitSet) second.invalid.clone();
    unusable.or(second.gated);
    unusable.stream().forEach(i -> samples[i] = 0);
    variance.add(samples, unusable);
    return second;
  }

  private void emit(Unscaled second, double scale, AmplitudeSpectrum spectrum) {
    if (second.invalid.cardinality() == SAMPLE_RATE || !(scale > 0)) {
      emitGap(second.second);
      return;
    }
    float[] samples = new float[SAMPLE_RATE];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (second.samples[i] / scale);
    }
    out.accept(
        StrainSegment.data(
            detector,
            second.second * SAMPLE_RATE,
            samples,
            Span.of(second.invalid),
            Span.of(second.gated),
            spectrum));
  }

  private void emitGap(long second) {
    if (second >= firstSecond && second < stopSecond) {
      out.accept(StrainSegment.gap(detector, second * SAMPLE_RATE, SAMPLE_RATE));
    }
  }
}
