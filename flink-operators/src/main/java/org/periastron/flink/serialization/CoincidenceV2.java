package org.periastron.flink.serialization;

import org.periastron.search.coincidence.Coincidence;

/** The saved form of a coincidence, with its peaks' {@link TermsV1}. */
@SuppressWarnings("ArrayRecordComponent")
record CoincidenceV2(CoincidenceV1 peaks, byte[] noise) {
  static CoincidenceV2 of(Coincidence found) {
    return new CoincidenceV2(CoincidenceV1.of(found), TermsV1.of(found.noise()));
  }

  Coincidence restored() {
    return peaks.restored(TermsV1.restored(noise));
  }
}
