package org.periastron.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.Cut;
import org.periastron.search.Mergers;
import org.periastron.search.RawStrain;
import org.periastron.search.filter.FollowUpFilter;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class TemplateOverlayTest {
  @ParameterizedTest
  @CsvSource({"36, 29, 0", "30, 20, 0.15", "8, 7, 0.1"})
  void theTemplateLiesOnALoudSignal(double mass1, double mass2, double eccentricity) {
    Template source = new Template(0, Binary.withoutSpin(mass1, mass2), eccentricity);
    List<StrainSegment> strain = RawStrain.condition(Mergers.strain(source, 200, 28.6, 32, 2));
    Trigger trigger = Mergers.loudest(source, strain);
    FollowUp followUp = FollowUpFilter.of(trigger, Mergers.SETTINGS, Cut.NONE, List.of(strain));

    TemplateOverlay overlay =
        TemplateOverlay.of(
            followUp.detectors().get(0),
            trigger,
            followUp.tracks().stream().map(FollowUp.Track::j).toList(),
            Mergers.SETTINGS);

    // A waveform out of step would be fitted with a small amplitude, and leave the signal behind.
    assertThat(MathArrays.safeNorm(overlay.template()) / trigger.snr()).isBetween(0.95, 1.02);
    assertThat(Math.pow(MathArrays.distance(overlay.strain(), overlay.template()), 2))
        .isLessThan(overlay.strain().length);
  }
}
