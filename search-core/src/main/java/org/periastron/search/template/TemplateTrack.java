package org.periastron.search.template;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.bank.RoughWaveform;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.orbit.NoInspiralException;
import org.periastron.waveform.signal.Windows;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;

/**
 * One harmonic of a template as the filter uses it: ending, or merging, at time zero, and with soft
 * edges in frequency. A hard edge would ring for many seconds, after the end as well as before it.
 *
 * <p>Under a {@link Cut}, time zero is the cut. The track goes on a little past it, and the {@link
 * Partitioner} fades it out in time, so that all harmonics end together.
 */
public final class TemplateTrack implements Chirp {
  /** The template fades in over this many hertz above its lowest frequency. */
  private static final double RISE = 1;

  /** The width of the fade-out in hertz. It is centred on the last frequency, to keep the power. */
  public static final double FALL = 6;

  /** How long a ringdown goes on after the peak, in units of the total mass. */
  private static final double RINGDOWN = 40;

  /** The ratio of successive frequencies when a tail's power is summed. */
  private static final double TAIL_STEP = 1.08;

  /** A template is long if its duration times the low frequency is above this many cycles. */
  private static final double SURELY_IN_BAND = 100;

  /** The fade at a cut keeps as much power as a hard edge at this time, in seconds from the cut. */
  private static final double HALF_FADED = -Grid.AFTER_THE_END / 4;

  /** A track that is cut keeps this many more hertz, so that the fade in time acts first. */
  private static final double PAST_THE_CUT = 6 + FALL;

  private final Harmonic harmonic;
  private final double endTime;
  private final double ringdown;
  private final double top;

  /** The frequency at which a cut ends the track's power; infinite if there is no cut. */
  private final double cutFrequency;

  private TemplateTrack(
      Harmonic harmonic, double endTime, double ringdown, double top, double cutFrequency) {
    this.cutFrequency = cutFrequency;
    this.top = top;
    this.ringdown = ringdown;
    this.harmonic = harmonic;
    this.endTime = endTime;
  }

  /** Line (j, 2) of a template; empty if too little of it is in the band to filter. */
  public static Optional<TemplateTrack> of(Template template, int j, SearchSettings settings) {
    return of(template, j, settings, Cut.NONE);
  }

  /** Line (j, 2) of a template, ending at a cut; empty if too little of it is in the band. */
  public static Optional<TemplateTrack> of(
      Template template, int j, SearchSettings settings, Cut cut) {
    return new Maker(template, settings, cut).track(j, Double.POSITIVE_INFINITY);
  }

  /**
   * Some lines (j, 2) of a template, good only to compare with a neighbour's; empty unless all of
   * them are in the band.
   */
  public static Optional<List<TemplateTrack>> toCompare(
      Template template, int[] lines, SearchSettings settings, Cut cut) {
    Maker maker =
        new Maker(template, settings, cut, Arrays.stream(lines).max().orElseThrow(), true);
    return Optional.of(
            Arrays.stream(lines)
                .mapToObj(j -> maker.track(j, Double.POSITIVE_INFINITY))
                .flatMap(Optional::stream)
                .toList())
        .filter(tracks -> tracks.size() == lines.length);
  }

  /** Whether a template lasts so many cycles that it surely has an inspiral in the band. */
  public static boolean isLong(Template template, SearchSettings settings) {
    return template.roughDuration(settings.lowFrequency()) * settings.lowFrequency()
        > SURELY_IN_BAND;
  }

  /**
   * Makes the tracks of one template. Its side harmonics share one integration of the orbit, and in
   * a model with a merger so does the dominant harmonic.
   */
  static final class Maker {
    private final Template template;
    private final SearchSettings settings;
    private final Cut cut;
    private final int highest;
    private final boolean rough;
    private @Nullable Waveform shared;

    Maker(Template template, SearchSettings settings, Cut cut) {
      this(template, settings, cut, TemplateTracks.highest(template, settings), false);
    }

    private Maker(Template template, SearchSettings settings, Cut cut, int highest, boolean rough) {
      this.rough = rough;
      this.cut = cut;
      this.template = template;
      this.settings = settings;
      this.highest = highest;
    }

    /**
     * Harmonic j. It starts above the low frequency if it would last over {@code longest} seconds.
     */
    Optional<TemplateTrack> track(int j, double longest) {
      Line line = new Line(j, 2);
      try {
        Waveform waveform = waveform(j);
        return within(waveform, line, settings.lowFrequency())
            .flatMap(
                track ->
                    track.duration() <= longest
                        ? Optional.of(track)
                        : within(waveform, line, track.frequencyAt(1 - longest)));
      } catch (NoInspiralException tooHeavy) {
        return Optional.empty();
      }
    }

    private Optional<TemplateTrack> within(Waveform waveform, Line line, double low) {
      double end = waveform.evolution().end().time() - cut.seconds();
      double ringdown =
          settings.model().hasMerger() ? RINGDOWN * template.binary().totalMassSeconds() : 0;
      return waveform
          .harmonic(line, low, Partitioning.TOP_HERTZ)
          .map(
              harmonic ->
                  cut.isEarly()
                      ? cutAt(harmonic, end)
                      : new TemplateTrack(
                          harmonic,
                          end,
                          ringdown,
                          harmonic.highestFrequency() + FALL / 2,
                          Double.POSITIVE_INFINITY))
          .filter(
              track ->
                  Math.min(track.lastFrequency(), track.cutFrequency)
                      > track.lowestFrequency() + RISE);
    }

    private Waveform waveform(int j) {
      if (j > highest || (j == 2 && !rough && !settings.model().hasMerger())) {
        return from(j);
      }
      shared = shared == null ? from(highest) : shared;
      return shared;
    }

    private Waveform from(int j) {
      Extent extent = Extent.from(new Crossing(new Line(j, 2), settings.lowFrequency()));
      // Where a short template ends, and so whether it is in the band, may depend on the step size.
      if (!isLong(template, settings) && !(rough && settings.model().hasMerger())) {
        return template.waveform(settings.model(), extent);
      }
      return rough
          ? RoughWaveform.toCompare(template, settings.model(), extent)
          : RoughWaveform.toFilter(template, settings.model(), extent);
    }
  }

  private static TemplateTrack cutAt(Harmonic harmonic, double time) {
    double frequency = harmonic.frequencyAt(time + HALF_FADED);
    double top = frequency + 4 * Math.sqrt(harmonic.chirpRate(frequency)) + PAST_THE_CUT;
    return new TemplateTrack(
        harmonic, time, 0, Math.min(top, harmonic.highestFrequency() + FALL / 2), frequency);
  }

  @Override
  public TemplateTrack timing() {
    return this;
  }

  public double lowestFrequency() {
    return harmonic.lowestFrequency();
  }

  @Override
  public double highestFrequency() {
    return top;
  }

  /**
   * This track without its high-frequency tail: the longest tail whose ∫ |h|² / S df, in the
   * reference noise, is at most {@code power}.
   */
  TemplateTrack withoutTail(double power) {
    if (isCut()) {
      return this;
    }
    double f = top;
    for (double tail = 0; f > lowestFrequency() + RISE + FALL; f /= TAIL_STEP) {
      double middle = f / Math.sqrt(TAIL_STEP);
      tail +=
          Math.pow(amplitude(middle).abs() / Partitioning.REFERENCE_NOISE.amplitude(middle), 2)
              * f
              * (1 - 1 / TAIL_STEP);
      if (tail > power) {
        break;
      }
    }
    return new TemplateTrack(harmonic, endTime, ringdown, Math.min(top, f + FALL), cutFrequency);
  }

  /** Whether the track goes on past time zero, and so must be faded out there. */
  boolean isCut() {
    return Double.isFinite(cutFrequency);
  }

  /** The share of a narrow band about a frequency that comes before any cut. */
  double beforeTheCut(double frequency, double width) {
    return Math.max(0, Math.min(1, 0.5 + (cutFrequency - frequency) / width));
  }

  public double duration() {
    return -time(lowestFrequency());
  }

  /** When the track passes a frequency, in seconds from time zero. */
  public double time(double frequency) {
    return harmonic.time(clamp(frequency)) - endTime;
  }

  /** Where the harmonic itself ends, half way down the fade. */
  double lastFrequency() {
    return harmonic.highestFrequency();
  }

  /**
   * The fast phase, unwrapped and referred to time zero. Outside the harmonic it is linear in f.
   */
  public double wholePhase(double frequency) {
    double inside = clamp(frequency);
    double phase = harmonic.phase(inside) + 2 * Math.PI * inside * endTime;
    return frequency == inside ? phase : phase - 2 * Math.PI * (frequency - inside) * time(inside);
  }

  /** The slowly varying amplitude of h₊, without the fades. Outside the harmonic it is constant. */
  Complex amplitude(double frequency) {
    return harmonic.amplitude(clamp(frequency)).plus();
  }

  /** When the track leaves a frequency. The frequencies of a merger last through the ringdown. */
  double lastTime(double frequency) {
    double time = time(frequency);
    return time < 0 ? time : time + ringdown;
  }

  @Override
  public double frequencyAt(double time) {
    return harmonic.frequencyAt(time + endTime);
  }

  /** √(df/dt), in hertz: the width of the band that makes up the signal as it passes f. */
  double fresnelWidth(double frequency) {
    return Math.sqrt(harmonic.chirpRate(clamp(frequency)));
  }

  @Override
  public void put(double frequency, double weight, double[] into, int index) {
    double inside = clamp(frequency);
    double turn = 2 * Math.PI * inside * endTime;
    if (frequency > inside) {
      turn -= 2 * Math.PI * (frequency - inside) * time(inside);
    }
    harmonic.putPlus(inside, weight * taper(frequency), turn, into, index);
  }

  double taper(double frequency) {
    return rise(frequency) * Windows.ramp((highestFrequency() - frequency) * (1 / FALL));
  }

  double rise(double frequency) {
    return Windows.ramp((frequency - lowestFrequency()) * (1 / RISE));
  }

  private double clamp(double frequency) {
    return frequency < harmonic.lowestFrequency()
        ? harmonic.lowestFrequency()
        : frequency > harmonic.highestFrequency() ? harmonic.highestFrequency() : frequency;
  }
}
