package org.periastron.search.trigger;

import java.util.Comparator;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Template;

/**
 * A peak of one template's SNR in one detector.
 *
 * @param time when the template ends
 * @param phase of the complex SNR, in radians
 */
public record Trigger(String detector, GpsTime time, Template template, double snr, double phase) {
  /** A total order, so that ties fall the same way however the bank is divided. */
  public static final Comparator<Trigger> LOUDEST_FIRST =
      Comparator.comparingDouble(Trigger::snr)
          .reversed()
          .thenComparing(Trigger::time)
          .thenComparingInt(trigger -> trigger.template.id())
          .thenComparing(Trigger::detector);

  /** The same for the same peak in any run, so a repeated message can be recognised. */
  public String id() {
    return detector + "-" + template.id() + "-" + time.sample();
  }
}
