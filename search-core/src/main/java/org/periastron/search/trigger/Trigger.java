package org.periastron.search.trigger;

import java.util.Comparator;
import org.periastron.contract.Supported;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Template;

/**
 * A single-detector trigger: a peak of one template's SNR.
 *
 * @param time when the template ends, or its amplitude peaks if it has a merger
 * @param snr of all the template's harmonics together, at the best mean anomaly
 * @param phase of the complex SNR, in radians
 * @param snrDominant of harmonic 2 alone
 * @param meanAnomaly at the template's reference frequency, from 0 to 2π; 0 if the template has one
 *     harmonic
 * @param reducedChisq near 1 if the SNR is spread over frequency and harmonics as the template's is
 * @param chisqDof the degrees of freedom of that test; 0 if none could be made
 * @param trialsHertz R, where Gaussian noise would make this template peak above {@code snr} at the
 *     rate R exp(-snr²/2)
 * @param sigmaSquared the squared SNR that the template would have here, face-on and overhead at 1
 *     Mpc; 0 if unknown
 */
@Supported
public record Trigger(
    String detector,
    GpsTime time,
    Template template,
    double snr,
    double phase,
    double snrDominant,
    double meanAnomaly,
    double reducedChisq,
    int chisqDof,
    double trialsHertz,
    double sigmaSquared) {
  /** A total order, so that ties fall the same way however the bank is divided. */
  public static final Comparator<Trigger> LOUDEST_FIRST =
      Comparator.comparingDouble(Trigger::snr)
          .reversed()
          .thenComparing(Trigger::time)
          .thenComparingInt(trigger -> trigger.template.id())
          .thenComparing(Trigger::detector);

  /** A peak of the dominant harmonic alone, with no signal test. */
  public Trigger(String detector, GpsTime time, Template template, double snr, double phase) {
    this(detector, time, template, snr, phase, snr, 0, 1, 0, 1, 0);
  }

  /** An id that a peak has in any run, so that a repeated message can be recognised. */
  public String id() {
    return detector + "-" + template.id() + "-" + time.sample();
  }

  /** The newSNR: the SNR, lowered where the reduced chi-squared is above 1. */
  public double reweightedSnr() {
    return NewSnr.of(snr, reducedChisq);
  }
}
