package org.periastron.search.template;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.orbit.NoInspiralException;
import org.periastron.waveform.signal.Windows;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;

/**
 * One harmonic of a template as both filters use it: ending, or merging, at time zero, and with
 * soft edges in frequency. A hard edge would ring for many seconds, after the end as well as before
 * it.
 */
public final class TemplateTrack {
  /** The template fades in over this many hertz above its lowest frequency. */
  private static final double RISE = 1;

  /** It fades out over this many, centred on its last frequency, so as to keep its power. */
  private static final double FALL = 6;

  /** How long a ringdown goes on after the peak, in units of the total mass. */
  private static final double RINGDOWN = 40;

  private static final double TAIL_STEP = 1.08;

  private final Harmonic harmonic;
  private final double endTime;

  private final double ringdown;

  private final double top;

  private TemplateTrack(Harmonic harmonic, double endTime, double ringdown, double top) {
    this.top = top;
    this.ringdown = ringdown;
    this.harmonic = harmonic;
    this.endTime = endTime;
  }

  /** Line (j, 2) of a template; empty if too little of it is in the band to filter. */
  public static Optional<TemplateTrack> of(Template template, int j, SearchSettings settings) {
    return new Maker(template, settings).track(j, Double.POSITIVE_INFINITY);
  }

  /** Makes the tracks of one template. Those of a merger share one integration of the orbit. */
  static final class Maker {
    private final Template template;
    private final SearchSettings settings;
    private final int highest;
    private @Nullable Waveform shared;

    Maker(Template template, SearchSettings settings) {
      this.template = template;
      this.settings = settings;
      highest = WeakHarmonics.highest(template, settings);
    }

    /** It starts at a higher frequency if it would otherwise last too many seconds. */
    Optional<TemplateTrack> track(int j, double longest) {
      Line line = new Line(j, 2);
      try {
        Waveform waveform = waveform(j);
        double ringdown =
            settings.model().hasMerger() ? RINGDOWN * template.binary().totalMassSeconds() : 0;
        return TemplateTrack.from(waveform, line, settings.lowFrequency(), ringdown)
            .flatMap(
                track ->
                    track.duration() <= longest
                        ? Optional.of(track)
                        : TemplateTrack.from(
                            waveform, line, track.frequencyAt(1 - longest), ringdown));
      } catch (NoInspiralException tooHeavy) {
        return Optional.empty();
      }
    }

    private Waveform waveform(int j) {
      if (!settings.model().hasMerger() || j > highest) {
        return from(j);
      }
      shared = shared == null ? from(highest) : shared;
      return shared;
    }

    private Waveform from(int j) {
      return template.waveform(
          settings.model(), Extent.from(new Crossing(new Line(j, 2), settings.lowFrequency())));
    }
  }

  private static Optional<TemplateTrack> from(
      Waveform waveform, Line line, double low, double ringdown) {
    return waveform
        .harmonic(line, low, Partitioning.TOP_HERTZ)
        .filter(harmonic -> harmonic.highestFrequency() > harmonic.lowestFrequency() + RISE)
        .map(
            harmonic ->
                new TemplateTrack(
                    harmonic,
                    waveform.evolution().end().time(),
                    ringdown,
                    harmonic.highestFrequency() + FALL / 2));
  }

  public double lowestFrequency() {
    return harmonic.lowestFrequency();
  }

  public double highestFrequency() {
    return top;
  }

  /**
   * Without the top of its band, as far down as holds no more than some power over the reference
   * noise.
   */
  TemplateTrack withoutTail(double power) {
    double f = top;
    for (double tail = 0; f > lowestFrequency() + RISE + FALL; f /= TAIL_STEP) {
      double middle = f / Math.sqrt(TAIL_STEP);
      tail +=
          Math.pow(magnitude(middle) / Partitioning.REFERENCE_NOISE.amplitude(middle), 2)
              * f
              * (1 - 1 / TAIL_STEP);
      if (tail > power) {
        break;
      }
    }
    return new TemplateTrack(harmonic, endTime, ringdown, Math.min(top, f + FALL));
  }

  public double duration() {
    return -time(lowestFrequency());
  }

  public double time(double frequency) {
    return harmonic.time(clamp(frequency)) - endTime;
  }

  /** Where the harmonic itself ends, half way down the fade. */
  double lastFrequency() {
    return harmonic.highestFrequency();
  }

  /** The phase of the spectrum, unwrapped, up to a straight line. */
  double phase(double frequency) {
    return harmonic.phase(clamp(frequency));
  }

  /** When it has done with a frequency. Those of the merger last until the ringdown is over. */
  double lastTime(double frequency) {
    double time = time(frequency);
    return time < 0 ? time : time + ringdown;
  }

  public double frequencyAt(double time) {
    return harmonic.frequencyAt(time + endTime);
  }

  /** How wide a band, in hertz, makes up the signal at the moment it passes a frequency. */
  double fresnelWidth(double frequency) {
    return Math.sqrt(harmonic.chirpRate(clamp(frequency)));
  }

  /** The size of the spectrum. */
  double magnitude(double frequency) {
    return taper(frequency) * harmonic.amplitude(clamp(frequency)).plus().abs();
  }

  /** Writes the spectrum times a weight, real then imaginary part, at {@code index}. */
  public void put(double frequency, double weight, double[] into, int index) {
    double inside = clamp(frequency);
    double turn = 2 * Math.PI * inside * endTime;
    if (frequency > inside) {
      turn -= 2 * Math.PI * (frequency - inside) * time(inside);
    }
    harmonic.putPlus(inside, weight * taper(frequency), turn, into, index);
  }

  private double taper(double frequency) {
    return Windows.ramp((frequency - lowestFrequency()) * (1 / RISE))
        * Windows.ramp((highestFrequency() - frequency) * (1 / FALL));
  }

  private double clamp(double frequency) {
    return frequency < harmonic.lowestFrequency()
        ? harmonic.lowestFrequency()
        : frequency > harmonic.highestFrequency() ? harmonic.highestFrequency() : frequency;
  }
}
