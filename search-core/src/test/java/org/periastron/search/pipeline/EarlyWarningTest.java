package org.periastron.search.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** Warnings, and candidates that are announced before their cluster is complete. */
class EarlyWarningTest {
  private static final double MERGER = 200.6;
  private static final SearchSettings SETTINGS =
      SearchSettings.defaults()
          .withLowLatency(true)
          .withWarningSeconds(List.of(30.0, 10.0, 60.0, 500.0));
  private static final List<Template> BANK =
      IntStream.range(0, 42)
          .mapToObj(
              i ->
                  new Template(
                      i, Binary.withoutSpin(1.4 + (i % 21 - 10) / 4000.0, 1.4), i < 21 ? 0 : 0.2))
          .toList();

  @ParameterizedTest
  @ValueSource(ints = {10, 31})
  void neutronStarsOfSnr30AreWarnedOfAndTheRestNameTheFirstWarning(int row) {
    CandidateSearch search = new CandidateSearch(new BankPlan(BANK, SETTINGS), 1);
    Map<String, Double> firstSent = new HashMap<>();
    for (StrainSegment segment : strain(BANK.get(row))) {
      search.onRevisions(
          found ->
              firstSent.putIfAbsent(
                  found.id(), Whitened.secondsFromStart(GpsTime.ofSample(segment.stop()))));
      search.accept(segment);
    }

    List<Candidate> warnings =
        search.warnings().stream().filter(EarlyWarningTest::isTheSignal).toList();
    Candidate first = warnings.get(0);
    assertThat(warnings).extracting(Candidate::secondsBeforeMerger).containsOnlyOnce(30.0, 10.0);
    assertThat(warnings)
        .allSatisfy(
            warning ->
                assertThat(MERGER - firstSent.get(warning.id()))
                    .isCloseTo(warning.secondsBeforeMerger() - 0.8, within(0.8)));
    assertThat(warnings)
        .filteredOn(warning -> warning.secondsBeforeMerger() <= 30)
        .allMatch(Candidate::farIsUpperLimit);
    assertThat(first.firstWarning()).isNull();
    assertThat(warnings.subList(1, warnings.size()))
        .extracting(Candidate::firstWarning)
        .containsOnly(first.id());
    assertThat(Collections.min(search.candidates(), Candidate.BEST_FIRST).firstWarning())
        .isEqualTo(first.id());
  }

  @Test
  void everyRevisionIsTheSameHoweverTheBankIsSlicedAndTheDetectorsAreMixed() {
    List<StrainSegment> strain = strain(BANK.get(31));

    List<String> inStep = revisions(strain, 1);

    assertThat(inStep).hasSizeGreaterThan(10);
    assertThat(
            revisions(
                strain.stream().sorted(Comparator.comparing(StrainSegment::detector)).toList(), 3))
        .isEqualTo(inStep);
  }

  @Test
  void aCutThatNoTemplateIsLongEnoughForIsLeftOutAndDoesNotCountAsATrial() {
    assertThat(new BankPlan(BANK, SETTINGS).search().cuts())
        .allMatch(cut -> cut.trials() == 3)
        .extracting(cut -> cut.cut().seconds())
        .containsExactly(60.0, 30.0, 10.0);
    assertThat(new BankPlan(BANK, SETTINGS.withDetectors(List.of("H1"))).search().cuts()).isEmpty();
  }

  @Test
  void aBetterTemplateInTheNextStrideRevisesTheCandidate() {
    List<Template> bank =
        List.of(
            new Template(0, Binary.withoutSpin(9, 9), 0),
            new Template(1, Binary.withoutSpin(5, 4), 0));
    List<List<StrainSegment>> detectors = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      float[] samples =
          Whitened.addSignal(Whitened.noise(64, sign), bank.get(0), 50.6, 10 * sign, 0);
      detectors.add(
          Whitened.untilTheEnd(
              sign > 0 ? "H1" : "L1",
              Whitened.addSignal(samples, bank.get(1), 50.9, 14 * sign, 0)));
    }
    CandidateSearch search =
        new CandidateSearch(new BankPlan(bank, SETTINGS.withWarningSeconds(List.of())), 1);
    List<String> sent = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (StrainSegment segment : Whitened.sideBySide(detectors)) {
      search.onRevisions(
          found -> {
            if (found.networkSnr() > 10) {
              ids.add(found.id());
              sent.add(
                  "at "
                      + (segment.stop() / SAMPLE_RATE - Whitened.START)
                      + " revision "
                      + found.revision()
                      + " of template "
                      + found.template().id());
            }
          });
      search.accept(segment);
    }

    assertThat(sent).startsWith("at 51 revision 0 of template 0", "at 52 revision 1 of template 1");
    assertThat(ids).singleElement().asString().startsWith("H1L1-0-");
  }

  @Test
  @Tag("slow")
  void inNoiseTheRatesOfAllCutsTogetherAreTrue() {
    int seconds = 1800;
    List<Template> bank =
        IntStream.range(0, 60)
            .mapToObj(i -> new Template(i, Binary.withoutSpin(1.4 + i / 100.0, 1.4), 0))
            .toList();
    CandidateSearch search =
        new CandidateSearch(
            new BankPlan(bank, SETTINGS.withTimeSlides(400).withSignificantRate(0)), 1);
    Whitened.sideBySide(
            List.of(
                Whitened.untilTheEnd("H1", Whitened.noise(seconds, 5)),
                Whitened.untilTheEnd("L1", Whitened.noise(seconds, 6))))
        .forEach(search::accept);

    // Without the factor for three cuts there would be three times as many.
    assertThat(
            (double)
                search.warnings().stream()
                    .filter(warning -> warning.farHertz() * seconds <= 16)
                    .count())
        .isCloseTo(16, within(2.5 * 4));
  }

  private static boolean isTheSignal(Candidate found) {
    return Math.abs(Whitened.secondsFromStart(found.time()) - MERGER) < 1;
  }

  private static List<String> revisions(List<StrainSegment> strain, int slices) {
    CandidateSearch search = new CandidateSearch(new BankPlan(BANK, SETTINGS), slices);
    List<String> all = new ArrayList<>();
    search.onRevisions(
        found ->
            all.add(
                Arrays.asList(
                        found.id(),
                        found.revision(),
                        found.triggers(),
                        found.farHertz(),
                        found.origin(),
                        found.firstWarning(),
                        found.followUp().detectors().stream()
                            .map(one -> Arrays.hashCode(one.snrReal()))
                            .toList())
                    .toString()));
    strain.forEach(search::accept);
    return all;
  }

  /** In design noise, a signal of network SNR 30. */
  private static List<StrainSegment> strain(Template signal) {
    double snr = 30 / Math.sqrt(2);
    return Whitened.sideBySide(
        List.of(
            Whitened.inDesignNoise("H1", 208, signal, MERGER, snr),
            Whitened.inDesignNoise("L1", 208, signal, MERGER + 0.004, -snr)));
  }
}
