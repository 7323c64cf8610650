package org.periastron.flink.serialization;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * The saved form of a trigger.
 *
 * @param sigmaSquared absent from some older state, and then restored as 0
 */
record TriggerV1(
    String detector,
    TimeV1 time,
    TemplateV1 template,
    double snr,
    double phase,
    double snrDominant,
    double meanAnomaly,
    double reducedChisq,
    int chisqDof,
    double trialsHertz,
    @Nullable Double sigmaSquared) {
  record TemplateV1(int id, BinaryV1 binary, double eccentricity, double referenceFrequency) {}

  record BinaryV1(double mass1, double mass2, double spin1z, double spin2z) {
    static BinaryV1 of(Binary binary) {
      return new BinaryV1(binary.mass1(), binary.mass2(), binary.spin1z(), binary.spin2z());
    }

    Binary restored() {
      return new Binary(mass1, mass2, spin1z, spin2z);
    }
  }

  static TriggerV1 of(Trigger trigger) {
    Template row = trigger.template();
    return new TriggerV1(
        trigger.detector(),
        TimeV1.of(trigger.time()),
        new TemplateV1(
            row.id(), BinaryV1.of(row.binary()), row.eccentricity(), row.referenceFrequency()),
        trigger.snr(),
        trigger.phase(),
        trigger.snrDominant(),
        trigger.meanAnomaly(),
        trigger.reducedChisq(),
        trigger.chisqDof(),
        trigger.trialsHertz(),
        trigger.sigmaSquared());
  }

  Trigger restored() {
    return new Trigger(
        detector,
        time.restored(),
        new Template(
            template.id,
            template.binary.restored(),
            template.eccentricity,
            template.referenceFrequency),
        snr,
        phase,
        snrDominant,
        meanAnomaly,
        reducedChisq,
        chisqDof,
        trialsHertz,
        Objects.requireNonNullElse(sigmaSquared, 0.0));
  }
}
