package org.periastron.search.likelihood;

import java.util.List;
import java.util.Optional;
import org.periastron.waveform.bank.Template;

/** A template's harmonics in their bands, the dominant harmonic first. */
public record BandedTemplate(Template template, List<BandedHarmonic> harmonics) {
  BandedHarmonic dominant() {
    return harmonics.get(0);
  }

  Optional<BandedHarmonic> harmonic(int j) {
    return harmonics.stream().filter(each -> each.j() == j).findFirst();
  }
}
