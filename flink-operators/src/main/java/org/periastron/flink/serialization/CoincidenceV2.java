package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.util.List;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.statistic.NoiseTerms;

/** The saved form of a coincidence, with its peaks' {@link TermsV1}. */
@SuppressWarnings("ArrayRecordComponent")
record CoincidenceV2(CoincidenceV1 peaks, byte[] noise) {
  record CoincidenceV1(
      int slide,
      TimeV1 time,
      int template,
      double statistic,
      List<TimeV1> peakTimes,
      List<TriggerV1> triggers) {
    Coincidence restored(List<NoiseTerms> noise) {
      return new Coincidence(
          slide,
          time.restored(),
          template,
          statistic,
          each(peakTimes, TimeV1::restored),
          each(triggers, TriggerV1::restored),
          noise);
    }
  }

  static CoincidenceV2 of(Coincidence found) {
    return new CoincidenceV2(
        new CoincidenceV1(
            found.slide(),
            TimeV1.of(found.time()),
            found.template(),
            found.statistic(),
            each(found.peakTimes(), TimeV1::of),
            each(found.triggers(), TriggerV1::of)),
        TermsV1.of(found.noise()));
  }

  Coincidence restored() {
    return peaks.restored(TermsV1.restored(noise));
  }
}
