package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.Mergers;
import org.periastron.search.RawStrain;
import org.periastron.search.Whitened;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** Templates with a merger, most of which last under 0.2 s. */
class ShortTemplatesTest {
  @ParameterizedTest
  @CsvSource({"36, 29, 0, 0.03", "90, 70, 0, 0.05", "200, 200, 0, 0.1", "364, 36, -0.9, 0.2"})
  void inNoiseTheSnrFollowsTheReference(double mass1, double mass2, double spin, double tolerance) {
    // The error's root mean square is √(2 × the share of the power that rings past the last
    // partition).
    Template template = new Template(0, new Binary(mass1, mass2, spin, spin), 0);
    float[] noise = Whitened.noise(32, 7);
    FilterProbe probe = new FilterProbe(new BankPlan(List.of(template), Mergers.SETTINGS));
    Whitened.segments("H1", noise).forEach(probe::recall);
    float[] expected = new float[noise.length];
    new FullLengthFilter(template, 2, Mergers.SETTINGS, Whitened.NOISE, 32)
        .correlate(FullLengthFilter.transform(noise), expected);
    int stride = (int) (30.25 * 1024);

    List<Complex> snr = probe.snr(template, 2);

    assertThat(
            Math.sqrt(
                IntStream.range(0, 1024)
                    .mapToDouble(
                        n ->
                            Math.pow(
                                snr.get(n)
                                    .subtract(
                                        new Complex(
                                            expected[2 * (stride + n)],
                                            expected[2 * (stride + n) + 1]))
                                    .abs(),
                                2))
                    .average()
                    .orElseThrow()))
        .isLessThan(tolerance);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"60, 50, 0", "120, 90, 0", "250, 200, 0", "70, 50, 0.15", "150, 120, 0.2"})
  void aSignalPeaksAtItsTimeWithAChiSquaredNearOne(
      double mass1, double mass2, double eccentricity) {
    Template source = new Template(0, Binary.withoutSpin(mass1, mass2), eccentricity);

    List<Trigger> found =
        IntStream.range(0, 12)
            .mapToObj(
                seed ->
                    Mergers.loudest(
                        source,
                        RawStrain.condition(
                            Mergers.strain(source, 20, 20 + seed / 12.0, 32, seed))))
            .toList();

    assertThat(found).allMatch(trigger -> trigger.chisqDof() > 4);
    assertThat(found.stream().mapToDouble(Trigger::snr).average().orElseThrow())
        .isBetween(18.5, 21.0);
    assertThat(found.stream().mapToDouble(Trigger::reducedChisq).average().orElseThrow())
        .isBetween(0.7, 1.3);
    assertThat(
            IntStream.range(0, 12)
                .mapToDouble(
                    seed -> Whitened.secondsFromStart(found.get(seed).time()) - 20 - seed / 12.0)
                .average()
                .orElseThrow())
        .isCloseTo(0, within(0.003));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(doubles = {20, 150})
  void aSignalIsOneCandidateHoweverLoud(double snr) {
    List<Template> bank =
        IntStream.range(0, 32)
            .mapToObj(
                id ->
                    new Template(
                        id,
                        Binary.withoutSpin(10 * Math.pow(1.1, id), 8 * Math.pow(1.1, id)),
                        id % 3 * 0.1))
            .toList();
    CandidateSearch search = new CandidateSearch(new BankPlan(bank, Mergers.SETTINGS), 1);
    for (String detector : List.of("H1", "L1")) {
      Conditioner conditioner =
          new Conditioner(detector, ConditioningSettings.DEFAULTS, search::accept);
      Mergers.strain(bank.get(24), snr, 30.4, 48, detector.hashCode()).forEach(conditioner::accept);
      conditioner.finish();
    }

    assertThat(search.candidates())
        .filteredOn(candidate -> candidate.networkSnr() > 8)
        .filteredOn(candidate -> candidate.farHertz() != null && candidate.farHertz() < 1e-3)
        .singleElement()
        .satisfies(
            candidate ->
                assertThat(Whitened.secondsFromStart(candidate.time()))
                    .isCloseTo(30.4, within(0.01)));
  }
}
