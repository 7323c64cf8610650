package org.periastron.waveform;

import java.util.List;
import java.util.Optional;
import org.periastron.contract.Supported;
import org.periastron.waveform.imr.ImrAmplitudes;
import org.periastron.waveform.imr.ImrEvolution;
import org.periastron.waveform.imr.ImrSpectrum;
import org.periastron.waveform.multipole.Amplitudes;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.orbit.Evolution;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;
import org.periastron.waveform.spectrum.StationaryPhase;

/**
 * The signal of one binary: an evolution and its amplitudes. Time zero is the reference point, or
 * the peak of the amplitude in a model with a merger.
 */
@Supported
public record Waveform(Evolution evolution, Amplitudes amplitudes) {
  /** One line's spectrum between two frequencies; empty if the line never gets there. */
  public Optional<Harmonic> harmonic(Line line, double lowHertz, double highHertz) {
    if (evolution instanceof ImrEvolution orbit && amplitudes instanceof ImrAmplitudes strengths) {
      return ImrSpectrum.of(orbit, strengths, line)
          .flatMap(spectrum -> spectrum.harmonic(lowHertz, highHertz));
    }
    return StationaryPhase.harmonic(evolution, amplitudes, line, lowHertz, highHertz);
  }

  /**
   * Every harmonic that matters between two frequencies.
   *
   * @param tolerance the share of the root-mean-square strain that may be left out
   */
  public List<Harmonic> harmonics(double tolerance, double lowHertz, double highHertz) {
    return amplitudes.lines(evolution.start().eccentricity(), tolerance).stream()
        .flatMap(line -> harmonic(line, lowHertz, highHertz).stream())
        .toList();
  }

  /** The sum of some harmonics at one frequency, in strain per hertz. */
  public static Polarisations sum(List<Harmonic> harmonics, double frequency) {
    Polarisations total = Polarisations.ZERO;
    for (Harmonic harmonic : harmonics) {
      total = total.add(harmonic.at(frequency));
    }
    return total;
  }
}
