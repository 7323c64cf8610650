package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.candidate.Revision;
import org.periastron.search.followup.RecentStrain;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateTrack;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class SparseFilterTest {
  private static final SearchSettings SETTINGS =
      SearchSettings.defaults().withHarmonics(List.of(2));
  private static final Template LIGHT = new Template(0, Binary.withoutSpin(4, 3), 0.2);

  @ParameterizedTest
  @CsvSource({"0, 55", "58.5, 59", "59.5, 59.8", "59.7, 61"})
  void theSnrIsThatOfThePartOnValidData(double from, double to) {
    float[] samples = Whitened.addSignal(new float[64 * SAMPLE_RATE], LIGHT, 60, 30, 0);
    Arrays.fill(samples, (int) (from * SAMPLE_RATE), (int) (to * SAMPLE_RATE), Float.NaN);
    double left =
        Math.sqrt(
            IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[i] * samples[i])
                .filter(Double::isFinite)
                .sum());

    Trigger loudest =
        Collections.min(
            search(List.of(LIGHT), 0, 1, Whitened.segments("H1", samples)), Trigger.LOUDEST_FIRST);

    assertThat(left).isLessThan(29.5);
    assertThat(loudest.snr()).isCloseTo(left, withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.24, 0.26, 0.3, 0.7})
  void aLoudSignalHasNoSideLobesWhereverTheStridesEnd(double fraction) {
    // Strides end at 0.25 s.
    List<Trigger> peaks =
        search(
            List.of(LIGHT),
            0,
            1,
            Whitened.segments(
                "H1", Whitened.addSignal(Whitened.noise(64, 3), LIGHT, 60 + fraction, 200, 0)));

    assertThat(peaks)
        .filteredOn(
            peak -> Math.abs(Whitened.secondsFromStart(peak.time()) - 60 - fraction) < 0.095)
        .singleElement()
        .matches(peak -> peak.snr() > 195);
  }

  @Test
  void peaksDoNotDependOnHowTheBankIsSliced() {
    List<Template> bank =
        IntStream.range(0, 50)
            .mapToObj(i -> new Template(i, Binary.withoutSpin(5 + i / 3.0, 5), i % 4 / 10.0))
            .toList();
    List<StrainSegment> strain =
        Whitened.segments("H1", Whitened.addSignal(Whitened.noise(32, 1), bank.get(20), 25, 12, 0));

    List<Trigger> sliced =
        IntStream.range(0, 3)
            .boxed()
            .flatMap(slice -> search(bank, slice, 3, strain).stream())
            .toList();

    assertThat(sliced)
        .hasSizeGreaterThan(10)
        .containsExactlyInAnyOrderElementsOf(search(bank, 0, 1, strain));
  }

  /** The count is no multiple of the lanes, so each slicing puts other templates side by side. */
  @Test
  void peaksDoNotDependOnHowTheBankIsSlicedWhileThePsdChanges() {
    List<Template> bank =
        IntStream.range(0, 35)
            .mapToObj(
                i ->
                    new Template(
                        i, Binary.withoutSpin(3 * Math.pow(1.045, i), 3 * Math.pow(1.045, i)), 0))
            .toList();
    Random random = new Random(4);
    List<StrainSegment> strain = new ArrayList<>();
    for (StrainSegment second : Whitened.segments("H1", Whitened.noise(96, 4))) {
      double tilt = random.nextDouble(-0.5, 0.5);
      AmplitudeSpectrum spectrum =
          AmplitudeSpectrum.of(f -> Whitened.NOISE.amplitude(f) * Math.pow(f / 100, tilt));
      strain.add(
          StrainSegment.data(
              "H1", second.start(), second.samples(), List.of(), List.of(), spectrum));
    }
    BankPlan plan = new BankPlan(bank, SETTINGS.withSnrThreshold(3.6));

    List<Trigger> sliced =
        IntStream.range(0, 3)
            .boxed()
            .flatMap(slice -> Peaks.of(new SparseFilter(plan, slice, 3), strain).stream())
            .sorted(Trigger.LOUDEST_FIRST)
            .toList();

    assertThat(sliced)
        .hasSizeGreaterThan(1000)
        .isEqualTo(
            Peaks.of(new SparseFilter(plan, 0, 1), strain).stream()
                .sorted(Trigger.LOUDEST_FIRST)
                .toList());
  }

  /** The template lasts 25 minutes, and has 99% of its power in its last 3. */
  @Test
  void aGapOfHalfAnHourCostsNoMoreThanTheMinutesInWhichAPeakIsPossible() {
    Template longest = new Template(0, Binary.withoutSpin(0.37, 0.37), 0);
    SparseFilter filter = Peaks.filter(List.of(longest), SETTINGS);
    StrainHistory history = filter.newHistory();
    Whitened.segments("H1", Whitened.noise(200, 1)).forEach(history::recall);

    filter.search(
        history,
        StrainSegment.gap("H1", (Whitened.START + 200) * SAMPLE_RATE, 1800L * SAMPLE_RATE),
        peak -> {});

    assertThat(longest.roughDuration(20)).isGreaterThan(1400);
    assertThat(filter.transforms()).isBetween(1L, 300L);
  }

  @Test
  void aHistoryRebuiltFromItsRecentSegmentsGivesTheSamePeaks() {
    List<StrainSegment> strain =
        Whitened.segments("H1", Whitened.addSignal(Whitened.noise(256, 2), LIGHT, 210, 12, 0));
    BankPlan plan = new BankPlan(List.of(LIGHT), SETTINGS);
    SparseFilter filter = new SparseFilter(plan, 0, 1);
    StrainHistory original = filter.newHistory();
    strain.subList(0, 200).forEach(original::recall);
    StrainHistory rebuilt = filter.newHistory();
    RecentStrain recent = new RecentStrain(plan.search());
    strain.subList(0, 200).forEach(recent::add);
    recent.forget(Whitened.START + 200);
    recent.segments().forEach(rebuilt::recall);
    List<Trigger> expected = new ArrayList<>();
    List<Trigger> found = new ArrayList<>();

    for (StrainSegment segment : strain.subList(200, 256)) {
      filter.search(original, segment, expected::add);
      filter.search(rebuilt, segment, found::add);
    }

    assertThat(recent.segments()).hasSizeLessThan(100 + Revision.FIT_SECONDS);
    assertThat(found).isNotEmpty().isEqualTo(expected);
  }

  @Test
  @Timeout(60)
  void aSignalIsFoundAfterAGapOfYears() {
    List<StrainSegment> strain =
        new ArrayList<>(
            List.of(
                StrainSegment.data(
                    "H1",
                    0,
                    Whitened.noise(1, 1),
                    List.of(),
                    List.of(),
                    AmplitudeSpectrum.of(Whitened.NOISE))));
    strain.addAll(
        Whitened.segments("H1", Whitened.addSignal(new float[64 * SAMPLE_RATE], LIGHT, 60, 10, 0)));

    assertThat(Collections.min(search(List.of(LIGHT), 0, 1, strain), Trigger.LOUDEST_FIRST).snr())
        .isCloseTo(10, withinPercentage(1));
  }

  @Test
  void heavyTemplatesAreSkippedAndCounted() {
    BankPlan plan =
        new BankPlan(
            List.of(
                new Template(0, Binary.withoutSpin(200, 100), 0),
                new Template(1, Binary.withoutSpin(30, 30), 0)),
            SETTINGS);

    assertThat(plan.summary().skipped()).isEqualTo(1);
    assertThat(plan.templates()).extracting(Template::id).containsExactly(1);
  }

  @Test
  void aBankThatCannotBeSearchedIsRefused() {
    assertThatThrownBy(
            () -> new BankPlan(List.of(new Template(0, Binary.withoutSpin(200, 100), 0)), SETTINGS))
        .hasMessageContaining("too heavy");
    assertThatThrownBy(
            () -> new BankPlan(List.of(new Template(7, Binary.withoutSpin(0.1, 0.1), 0)), SETTINGS))
        .hasMessageContaining("template 7 lasts");
  }

  @Test
  void everyTemplateInThePlanFitsTheHistoryItAllows() {
    Random random = new Random(5);
    int checked = 0;
    for (int i = 0; i < 1000; i++) {
      Binary binary =
          new Binary(
              Math.exp(random.nextDouble(0.3, 5)),
              Math.exp(random.nextDouble(0, 2)),
              random.nextDouble(-1, 1),
              random.nextDouble(-1, 1));
      Template template =
          new Template(
              0,
              i % 3 == 2 ? Binary.withoutSpin(binary.mass1(), binary.mass2()) : binary,
              random.nextDouble(0.89),
              random.nextDouble(10, 30));
      SearchSettings settings =
          SETTINGS
              .withModel(WaveformModel.ALL.get(i % 3))
              .withLowFrequency(random.nextDouble(12, 40));
      Optional<TemplateTrack> track = TemplateTrack.of(template, 2, settings);
      if (track.isPresent()) {
        checked++;
        assertThat(track.get().duration() + Partitioning.LEAD)
            .as("%s", template)
            .isLessThan(new BankPlan(List.of(template), settings).summary().seconds());
      } else {
        assertThatIllegalArgumentException()
            .as("%s", template)
            .isThrownBy(() -> new BankPlan(List.of(template), settings));
      }
    }
    assertThat(checked).isGreaterThan(500);
  }

  private static List<Trigger> search(
      List<Template> bank, int slice, int slices, List<StrainSegment> strain) {
    return Peaks.of(new SparseFilter(new BankPlan(bank, SETTINGS), slice, slices), strain);
  }
}
