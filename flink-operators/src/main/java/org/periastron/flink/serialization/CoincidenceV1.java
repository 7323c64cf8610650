package org.periastron.flink.serialization;

import java.util.List;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.statistic.NoiseTerms;

/** The saved form of a coincidence. */
record CoincidenceV1(
    int slide,
    TimeV1 time,
    int template,
    double statistic,
    List<TimeV1> peakTimes,
    List<TriggerV1> triggers) {
  static CoincidenceV1 of(Coincidence found) {
    return new CoincidenceV1(
        found.slide(),
        TimeV1.of(found.time()),
        found.template(),
        found.statistic(),
        Codec.each(found.peakTimes(), TimeV1::of),
        Codec.each(found.triggers(), TriggerV1::of));
  }

  Coincidence restored(List<NoiseTerms> noise) {
    return new Coincidence(
        slide,
        time.restored(),
        template,
        statistic,
        Codec.each(peakTimes, TimeV1::restored),
        Codec.each(triggers, TriggerV1::restored),
        noise);
  }
}
