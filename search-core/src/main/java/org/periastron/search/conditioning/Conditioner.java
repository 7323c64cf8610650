package org.periastron.search.conditioning;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;

/**
 * Whitens one detector's strain as it streams by, in bounded memory.
 *
 * <p>Every second from the first to the last comes out once, in order, as data or in a gap. After
 * the warm-up, a second comes out as soon as the following second has gone in. Around missing data,
 * about a second before and after is invalid, because the filters would reach into it.
 *
 * <p>With causal whitening a second comes out at once, unless a glitch is still arriving at its
 * end, and nothing before missing data is invalid.
 */
public final class Conditioner {
  /** After this long without data the noise may be quite different, so the warm-up is repeated. */
  private static final int STALE_SECONDS = 60;

  private final String detector;
  private final ConditioningSettings settings;
  private final Consumer<StrainSegment> out;
  private final Consumer<String> notes;
  private final HighPass highPass;
  private final LevelGuard guard = new LevelGuard();
  private final NavigableSet<Long> flagged = new TreeSet<>();
  private final DropoutFinder dropouts = new DropoutFinder();
  private final Resampler resampler = new Resampler();
  private @Nullable Whitener whitener;
  private long next = -1;
  private int emptySeconds;

  public Conditioner(String detector, ConditioningSettings settings, Consumer<StrainSegment> out) {
    this(detector, settings, out, note -> {});
  }

  /** {@code notes} is told, in a sentence, of each change in the noise. */
  public Conditioner(
      String detector,
      ConditioningSettings settings,
      Consumer<StrainSegment> out,
      Consumer<String> notes) {
    this.notes = notes;
    this.detector = StrainSegment.requireDetector(detector);
    this.settings = settings;
    this.out = out;
    highPass = new HighPass(settings.highPassHertz());
  }

  /** Takes a second, which must be later than all earlier seconds. Skipped seconds are a gap. */
  public void accept(RawSecond second) {
    if (second.gpsSecond() < next) {
      throw new IllegalArgumentException(
          "%s second %s comes after %s; strain must be in order"
              .formatted(detector, second.gpsSecond(), next - 1));
    }
    if (next >= 0) {
      skipTo(second.gpsSecond());
    }
    next = second.gpsSecond();
    if (second.flagged()) {
      flagged.add(next);
    }
    feed(second.samples());
  }

  /** Lets out whatever is held back, and then the end marker. */
  public void finish() {
    closeWhitener();
    if (next >= 0) {
      out.accept(StrainSegment.end(detector, next * SAMPLE_RATE));
    }
  }

  /** Says that a second has no data, so that the search need not wait for the data after it. */
  public void miss(long gpsSecond) {
    next = next < 0 ? gpsSecond : next;
    skipTo(gpsSecond + 1);
  }

  /** The earliest second that it can still take; -1 before the first. */
  public long nextSecond() {
    return next;
  }

  public ConditionerState state() {
    return new ConditionerState(
        settings,
        next,
        emptySeconds,
        dropouts.state(),
        resampler.tail(),
        highPass.state(),
        guard.state(),
        List.copyOf(flagged),
        whitener == null ? null : whitener.state());
  }

  /** Carries on from a saved state. If the saved settings differ, the warm-up is repeated. */
  public void restore(ConditionerState saved) {
    next = saved.next();
    if (saved.settings().equals(settings)) {
      emptySeconds = saved.emptySeconds();
      dropouts.restore(saved.dropouts());
      resampler.restore(saved.resampler());
      highPass.restore(saved.highPass());
      guard.restore(saved.levels());
      flagged.addAll(saved.flagged());
      if (saved.whitener() != null) {
        whitener =
            new Whitener(
                detector, saved.whitener().firstSecond(), settings, highPass, this::emit, notes);
        whitener.restore(saved.whitener());
      }
    }
  }

  private void skipTo(long gpsSecond) {
    if (next >= gpsSecond) {
      return;
    }
    do {
      feed(RawSecond.missing(next, SAMPLE_RATE).samples());
    } while (whitener != null && next < gpsSecond);
    if (next < gpsSecond) {
      out.accept(StrainSegment.gap(detector, next * SAMPLE_RATE, (gpsSecond - next) * SAMPLE_RATE));
      next = gpsSecond;
    }
  }

  private void feed(double[] raw) {
    double[] block = resampler.push(dropouts.mark(raw));
    highPass.apply(block);
    if (!guard.believes(block, this::noteFall)) {
      Arrays.fill(block, Double.NaN);
    }
    emptySeconds = Arrays.stream(block).allMatch(Double::isNaN) ? emptySeconds + 1 : 0;
    if (whitener == null && emptySeconds == 0) {
      whitener = new Whitener(detector, next, settings, highPass, this::emit, notes);
    }
    if (whitener == null) {
      out.accept(StrainSegment.gap(detector, next * SAMPLE_RATE, SAMPLE_RATE));
    } else {
      whitener.push(block);
    }
    if (emptySeconds >= STALE_SECONDS) {
      closeWhitener();
    }
    next++;
  }

  /**
   * A flag reaches a second each way, as in PyCBC Live, but not into a second that has been sent.
   */
  private void emit(StrainSegment segment) {
    long second = segment.start() / SAMPLE_RATE;
    flagged.headSet(second - 1).clear();
    out.accept(
        segment.flaggedIf(
            segment.kind() == StrainSegment.Kind.DATA && flagged.floor(second + 1) != null));
  }

  private void noteFall(double factor) {
    notes.accept(
        String.format(
            Locale.ROOT,
            "%s: just before GPS %d the noise fell by a factor of %.0f, as in a lock loss. It is a gap until the noise returns",
            detector,
            next,
            factor));
  }

  private void closeWhitener() {
    if (whitener != null) {
      whitener.finish();
      whitener = null;
    }
  }
}
