package org.periastron.search.significance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class SourceClassesTest {
  /** The catalogue's chirp masses in the detector's frame, distances, and classes. */
  @ParameterizedTest
  @CsvSource({
    "GW170817, 1.1977, 40, BNS",
    "GW190425, 1.4873, 160, BNS",
    "GW200115, 2.58, 300, NSBH",
    "GW151226, 9.7, 450, BBH",
    "GW190521, 115, 4000, BBH"
  })
  void aCataloguedEventFallsInItsClass(
      String name, double chirpMass, double distance, String kind) {
    double mass = chirpMass * Math.pow(2, 0.2);
    Trigger trigger =
        new Trigger(
            "H1",
            new GpsTime(0),
            new Template(0, Binary.withoutSpin(mass, mass), 0),
            10,
            0,
            10,
            0,
            1,
            0,
            1,
            Math.pow(10 * distance / 0.749, 2));
    SourceClasses classes =
        SourceClasses.of(new Candidate(List.of(trigger), 30, null, false, 0, FollowUp.NONE));
    assertThat(classes.bns() + classes.nsbh() + classes.bbh()).isCloseTo(1, within(1e-12));
    assertThat(Map.of("BNS", classes.bns(), "NSBH", classes.nsbh(), "BBH", classes.bbh()).get(kind))
        .as(name)
        .isGreaterThan(0.8);
  }
}
