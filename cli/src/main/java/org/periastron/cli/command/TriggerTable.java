package org.periastron.cli.command;

import java.util.Locale;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** Triggers, and things to compare them with, as lines of a table. */
final class TriggerTable {
  static final String HEADER =
      "ifo  end time (GPS)    SNR   mass1   mass2 spin1z spin2z  template's e and row";

  private TriggerTable() {}

  static String row(Trigger trigger) {
    Template template = trigger.template();
    return row(
            trigger.detector(),
            trigger.time(),
            trigger.snr(),
            template.binary(),
            template.eccentricity())
        + String.format(Locale.ROOT, " %7d", template.id());
  }

  static String row(String detector, GpsTime time, double snr, Binary binary, double eccentricity) {
    return String.format(
        Locale.ROOT,
        "%-3s %15.4f %6.2f %7.3f %7.3f %6.3f %6.3f %13.3f",
        detector,
        time.decimal(),
        snr,
        binary.mass1(),
        binary.mass2(),
        binary.spin1z(),
        binary.spin2z(),
        eccentricity);
  }
}
