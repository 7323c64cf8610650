package org.periastron.search.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.periastron.search.SkySignal;
import org.periastron.search.Whitened;
import org.periastron.search.likelihood.EventLikelihood;
import org.periastron.search.sampling.Priors;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.WaveformEccentricity;
import org.periastron.waveform.source.Binary;

class MeasurerTest {
  private static final WaveformModel MODEL = WaveformModel.ECCENTRIC_IMR;
  private static final List<String> DETECTORS = List.of("H1", "L1");
  private static final int SECONDS = 32;
  private static final SkySignal HEAVY =
      SkySignal.of(MODEL, Binary.withoutSpin(30, 25), 0, SECONDS).atSnr(16, DETECTORS);

  @Test
  void anEccentricSignalHasItsTrueValuesInItsIntervalsAndAHighBayesFactor() {
    SkySignal signal =
        SkySignal.of(MODEL, new Binary(11, 6, 0.2, -0.1), 0.25, SECONDS).atSnr(20, DETECTORS);
    Sample truth =
        new Sample(signal.source(), WaveformEccentricity.of(signal.source().template(), MODEL, 20));

    Measured measured = measure(signal, strain(signal, false), 1.08, 0.5, 0);

    Estimate estimate = estimate(measured);
    for (Quantity quantity : Quantity.values()) {
      // With no noise the truth is at the likelihood's peak.
      assertThat(quantity.of(truth))
          .as("%s", quantity)
          .isBetween(estimate.of(quantity).lower(), estimate.of(quantity).upper());
    }
    assertThat(estimate.of(Quantity.ECCENTRICITY).width()).isLessThan(0.06);
    assertThat(estimate.lnBayes()).isGreaterThan(20);
    assertThat(estimate.bestFit().networkSnr()).isBetween(0.99 * 20, 1.002 * 20);
    assertThat(measured.summary().cautions())
        .singleElement()
        .asString()
        .contains("narrower than the model's own error");
  }

  /**
   * The circular orbits are the edge e = 0 of the eccentric orbits, so B is the prior's density
   * there over the posterior's.
   */
  @Test
  void aCircularSignalGetsALimitAndTheBayesFactorOfSavageAndDickey() {
    Measured measured = measure(HEAVY, strain(HEAVY, false), 1, 1, 0);

    Estimate estimate = estimate(measured);
    double near =
        measured.samples().stream()
            .mapToDouble(sample -> sample.source().template().eccentricity() < 0.02 ? 1 : 0)
            .average()
            .orElseThrow();
    assertThat(estimate.lnBayes())
        .isCloseTo(Math.log(0.02 / 0.4 / near), within(0.35))
        .isNegative();
    assertThat(estimate.favoursEccentricity()).isFalse();
    assertThat(estimate.upperLimit()).isBetween(0.03, 0.25);
  }

  @Test
  void theSameSeedGivesTheSameResultAndAnotherAgreesWithinItsError() {
    List<List<StrainSegment>> strain = strain(HEAVY, true);

    Measured first = measure(HEAVY, strain, 1, 0.3, 1);
    Measured again = measure(HEAVY, strain, 1, 0.3, 1);
    Estimate other = estimate(measure(HEAVY, strain, 1, 0.3, 2));

    assertThat(again.summary()).isEqualTo(first.summary());
    assertThat(again.samples()).isEqualTo(first.samples());
    assertThat(other.lnBayes())
        .isNotEqualTo(estimate(first).lnBayes())
        .isCloseTo(estimate(first).lnBayes(), within(3 * Math.sqrt(2) * other.lnBayesError()));
    assertThat(first.summary().cautions()).isEmpty();
  }

  @Test
  void noiseHasNoSignalAndNoInterval() {
    Measured measured = measure(HEAVY, strain(HEAVY.atSnr(0.001, DETECTORS), true), 1, 0.3, 0);

    assertThat(measured.summary().estimate()).isNull();
    assertThat(measured.samples()).isEmpty();
    assertThat(measured.summary().cautions())
        .singleElement()
        .asString()
        .startsWith("There is no signal");
  }

  @Test
  void aGlitchAGateAGapAndAPriorsEdgeEachGetACaution() {
    SkySignal signal =
        SkySignal.of(MODEL, Binary.withoutSpin(14, 12), 0, SECONDS).atSnr(20, DETECTORS);
    List<StrainSegment> h1 =
        new ArrayList<>(
            Whitened.segments(
                "H1",
                Whitened.addBlip(signal.addTo(Whitened.noise(SECONDS, 1), "H1"), 28.5, 150, 12)));
    List<StrainSegment> l1 =
        new ArrayList<>(Whitened.segments("L1", signal.addTo(Whitened.noise(SECONDS, 2), "L1")));
    StrainSegment last = l1.get(29);
    l1.set(
        29,
        StrainSegment.data(
            "L1",
            last.start(),
            last.samples(),
            List.of(new Span(0, 200)),
            List.of(new Span(300, 380)),
            last.spectrum().orElseThrow()));
    Priors usual = Priors.around(11, MODEL);
    Event event =
        new Event(
            null,
            signal.injection().endTime(),
            usual.withChirpMass(new Range(9, signal.injection().binary().chirpMass() - 0.05)),
            List.of());

    Measured measured =
        Measurer.measure(
            event,
            method(0.3, 0),
            List.of(h1, l1, List.of(StrainSegment.gap("V1", last.start(), SAMPLE_RATE))),
            Optional.empty());

    assertThat(String.join("\n", measured.summary().cautions()))
        .contains(
            "The residual in H1 is not noise",
            "-0.80 s",
            "was gated in L1",
            "L1 has no usable strain for",
            "chirp mass reaches the upper edge")
        .doesNotContain("residual in L1", "gated in H1");
  }

  @Test
  void aHeavyBinarysEccentricityIsGivenAtALowerFrequencyAndIsCalledUnchecked() {
    SkySignal signal =
        SkySignal.of(MODEL, Binary.withoutSpin(80, 60), 0, SECONDS).atSnr(18, DETECTORS);

    Measured measured = measure(signal, strain(signal, false), 1, 0.3, 0);

    assertThat(estimate(measured).frequency()).isEqualTo(10);
    assertThat(measured.summary().cautions())
        .anyMatch(caution -> caution.contains("unchecked above 100 solar masses"));
  }

  @Test
  void anEventWithNoStrainIsRefused() {
    List<List<StrainSegment>> early = List.of(Whitened.segments("H1", Whitened.noise(20, 1)));

    assertThatThrownBy(() -> measure(HEAVY, early, 1, 0.3, 0))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("usable strain just before GPS 1400000029.33");
  }

  private static List<List<StrainSegment>> strain(SkySignal signal, boolean noisy) {
    return DETECTORS.stream()
        .map(
            name ->
                Whitened.segments(
                    name,
                    signal.addTo(
                        noisy
                            ? Whitened.noise(SECONDS, name.hashCode())
                            : new float[SECONDS * SAMPLE_RATE],
                        name)))
        .toList();
  }

  /** The time that is given is 30 ms late, and the chirp mass is off by a factor. */
  private static Measured measure(
      SkySignal signal, List<List<StrainSegment>> strain, double factor, double effort, long seed) {
    Priors priors = Priors.around(factor * signal.injection().binary().chirpMass(), MODEL);
    return Measurer.measure(
        new Event(null, signal.injection().endTime().plus(0.03), priors, List.of()),
        method(effort, seed),
        strain,
        Optional.empty());
  }

  private static Method method(double effort, long seed) {
    return new Method(MODEL, EventLikelihood.ALL_HARMONICS, 20, effort, seed, null);
  }

  private static Estimate estimate(Measured measured) {
    return Objects.requireNonNull(measured.summary().estimate());
  }
}
