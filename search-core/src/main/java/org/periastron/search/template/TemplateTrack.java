package org.periastron.search.template;

import java.util.Optional;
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
 * One harmonic of a template as both filters use it: ending at time zero, and with soft edges in
 * frequency. A hard edge would ring for many seconds, after the end as well as before it.
 */
public final class TemplateTrack {
  /** The template fades in over this many hertz above its lowest frequency. */
  private static final double RISE = 1;

  /** It fades out over this many, centred on its last frequency, so as to keep its power. */
  private static final double FALL = 6;

  private final Harmonic harmonic;
  private final double endTime;

  private TemplateTrack(Harmonic harmonic, double endTime) {
    this.harmonic = harmonic;
    this.endTime = endTime;
  }

  /** Line (j, 2) of a template; empty if too little of it is in the band to filter. */
  public static Optional<TemplateTrack> of(Template template, int j, SearchSettings settings) {
    return of(template, j, settings, Double.POSITIVE_INFINITY);
  }

  /** The same, starting at a higher frequency if it would otherwise last too many seconds. */
  static Optional<TemplateTrack> of(
      Template template, int j, SearchSettings settings, double longest) {
    Line line = new Line(j, 2);
    double low = settings.lowFrequency();
    try {
      Waveform waveform = template.waveform(settings.model(), Extent.from(new Crossing(line, low)));
      return from(waveform, line, low)
          .flatMap(
              track ->
                  track.duration() <= longest
                      ? Optional.of(track)
                      : from(waveform, line, track.frequencyAt(1 - longest)));
    } catch (NoInspiralException tooHeavy) {
      return Optional.empty();
    }
  }

  private static Optional<TemplateTrack> from(Waveform waveform, Line line, double low) {
    return waveform
        .harmonic(line, low, Partitioning.TOP_HERTZ)
        .filter(harmonic -> harmonic.highestFrequency() > harmonic.lowestFrequency() + RISE)
        .map(harmonic -> new TemplateTrack(harmonic, waveform.evolution().end().time()));
  }

  public double lowestFrequency() {
    return harmonic.lowestFrequency();
  }

  public double highestFrequency() {
    return harmonic.highestFrequency() + FALL / 2;
  }

  public double duration() {
    return -time(lowestFrequency());
  }

  public double time(double frequency) {
    return harmonic.time(clamp(frequency)) - endTime;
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
