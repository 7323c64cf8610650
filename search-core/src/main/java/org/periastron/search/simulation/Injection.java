package org.periastron.search.simulation;

import java.util.OptionalDouble;
import org.periastron.contract.Require;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * A signal to add to strain.
 *
 * @param endTime when the inspiral ends, or the amplitude of a merger peaks, at the centre of the
 *     Earth
 * @param networkSnr if present, the distance is changed to give this SNR in all detectors together
 */
public record Injection(
    Binary binary,
    ReferenceOrbit orbit,
    Observer observer,
    SkyPosition sky,
    GpsTime endTime,
    OptionalDouble networkSnr) {
  public Injection {
    networkSnr.ifPresent(snr -> Require.positive("snr", snr));
  }

  /** The same source at a set distance. */
  public Injection at(double distanceMpc) {
    return new Injection(
        binary,
        orbit,
        new Observer(observer.inclination(), observer.azimuth(), distanceMpc),
        sky,
        endTime,
        OptionalDouble.empty());
  }

  public GpsTime endTimeAt(Interferometer site) {
    return endTime.plus(site.response(sky, endTime).delay());
  }
}
