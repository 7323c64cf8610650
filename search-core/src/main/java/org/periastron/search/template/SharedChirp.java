package org.periastron.search.template;

import java.util.List;
import org.periastron.waveform.signal.Phasor;
import org.periastron.waveform.signal.Windows;

/**
 * The reference of a family, in one harmonic. It has the phase of the family's centre, and at each
 * frequency the amplitude of its loudest member. So no member's ratio to it is over 1, even where
 * the centre itself has ended.
 */
final class SharedChirp implements Chirp {
  /** The reference is flat for this many hertz past its highest member, and fades over as many. */
  private static final double BEYOND = 6;

  private final TemplateTrack centre;
  private final double[] envelope = new double[Bands.COUNT];
  private final double top;

  /** Each member's amplitudes must have been divided by the norm of its dominant harmonic. */
  SharedChirp(TemplateTrack centre, List<SampledTrack> members) {
    this.centre = centre;
    double highest = 0;
    for (SampledTrack member : members) {
      highest = Math.max(highest, member.track.highestFrequency());
      for (int band = 0; band < Bands.COUNT; band++) {
        double amplitude = member.fadingAmplitude(band);
        envelope[band] = amplitude > envelope[band] ? amplitude : envelope[band];
      }
    }
    top = highest + 2 * BEYOND;
  }

  /** The loudest member's amplitude at the centre of a band. */
  double amplitude(int band) {
    return envelope[band];
  }

  /** ∫ |h|² / S df in the reference noise, roughly: it only sets how much may be dropped. */
  double power() {
    double power = 0;
    for (int band = Bands.of(centre.lowestFrequency()); band <= Bands.of(top); band++) {
      double whitened = envelope[band] / Partitioning.REFERENCE_NOISE.amplitude(Bands.centre(band));
      power += whitened * whitened * Bands.width(band);
    }
    return power;
  }

  @Override
  public TemplateTrack timing() {
    return centre;
  }

  @Override
  public double highestFrequency() {
    return top;
  }

  @Override
  public double frequencyAt(double time) {
    double frequency = centre.frequencyAt(time);
    return frequency < Math.min(top, centre.lastFrequency() * (1 - 1e-9)) ? frequency : top;
  }

  @Override
  public void put(double frequency, double weight, double[] into, int index) {
    int own = Bands.of(frequency);
    int band =
        Math.max(0, Math.min(Bands.COUNT - 2, frequency < Bands.centre(own) ? own - 1 : own));
    double x = (frequency - Bands.centre(band)) / (Bands.centre(band + 1) - Bands.centre(band));
    double size =
        (envelope[band] + x * (envelope[band + 1] - envelope[band]))
            * centre.rise(frequency)
            * Windows.ramp((top - frequency) / BEYOND);
    Phasor.put(weight * size, 0, centre.wholePhase(frequency), into, index);
  }
}
