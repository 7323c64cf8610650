package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.Kernels;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.Slice;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.TemplateTrack;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;

/** Templates that share a reference, against the reference filter and against the signals. */
class FamiliesTest {
  private static final SearchSettings DOMINANT =
      SearchSettings.defaults().withHarmonics(List.of(2));
  private static final int SIZE = 40;

  /** A kernel, a model, the lowest chirp mass, how much higher it goes, and the eccentricities. */
  static Stream<Arguments> banks() {
    return Stream.of(
        Arguments.of(Kernels.best(), WaveformModel.ECCENTRIC_3_5PN, 2.2, 0.008, 0.25, 0.004),
        Arguments.of(Kernels.fallback(), WaveformModel.ECCENTRIC_3PN, 6, 0.2, 0.2, 0.05),
        Arguments.of(Kernels.best(), WaveformModel.TESSMER_SCHAEFER, 8, 0.5, 0.15, 0.1),
        Arguments.of(Kernels.best(), WaveformModel.ECCENTRIC_IMR, 7, 0.4, 0.15, 0.05),
        Arguments.of(Kernels.best(), WaveformModel.ECCENTRIC_IMR, 20, 25, 0.15, 0.1));
  }

  @ParameterizedTest
  @MethodSource("banks")
  void inNoiseEachMemberFollowsTheFullLengthFilter(
      Kernel kernel,
      WaveformModel model,
      double chirpMass,
      double heavier,
      double eccentricity,
      double more) {
    int seconds = 256;
    SearchSettings settings =
        SearchSettings.defaults().withModel(model).withHarmonics(List.of(2, 3));
    List<Template> bank = bank(model, chirpMass, heavier, eccentricity, more);
    FilterProbe probe = new FilterProbe(new BankPlan(bank, settings), kernel);
    float[] noise = Whitened.noise(seconds, 5);
    Whitened.segments("H1", noise).forEach(probe::recall);
    float[] transform = FullLengthFilter.transform(noise);
    float[] expected = new float[transform.length];
    int stride = (int) ((seconds - 1.75) * 1024);

    assertThat(FilterProbe.shared(probe.filter)).isGreaterThan(SIZE * 3 / 4);
    for (Template template : bank.subList(0, 8)) {
      for (int j : settings.harmonics()) {
        new FullLengthFilter(template, j, settings, Whitened.NOISE, seconds)
            .correlate(transform, expected);
        List<Complex> snr = probe.snr(template, j);
        double squares =
            IntStream.range(0, 1024)
                .mapToDouble(
                    n ->
                        Math.pow(
                            snr.get(n)
                                .subtract(
                                    new Complex(
                                        expected[2 * (stride + n)], expected[2 * (stride + n) + 1]))
                                .abs(),
                            2))
                .sum();

        double error = Math.sqrt(squares / 1024);
        double share = power(template, model, j) / power(template, model, 2);

        // A side harmonic may drop 1e-3 of the dominant harmonic's power. The noise has ⟨|z|²⟩ = 2,
        // so the error that this leaves, times √share, is √(2e-3) = 0.045.
        assertThat(error * Math.sqrt(share))
            .as("%s, harmonic %d", template, j)
            .isLessThan(j == 2 ? 0.02 : 0.055);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.249, 0.251, 0.8})
  void aMemberGivesASignalItsSnrEvenAtTheEndsOfAStride(double fraction) {
    List<Template> bank = bank(WaveformModel.ECCENTRIC_3_5PN, 3, 0.03, 0.1, 0.01);
    SparseFilter filter = Peaks.filter(bank, DOMINANT);
    assertThat(FilterProbe.shared(filter)).isGreaterThan(SIZE * 3 / 4);

    for (Template template : bank.subList(0, 12)) {
      float[] signal =
          Whitened.addSignal(new float[64 * SAMPLE_RATE], template, 60 + fraction, 20, 1);
      Trigger found = loudest(filter, template, Whitened.segments("H1", signal));

      assertThat(found.snr()).as("%s", template).isCloseTo(20, withinPercentage(0.5));
      assertThat(Whitened.secondsFromStart(found.time())).isCloseTo(60 + fraction, within(5e-4));
      assertThat(found.phase()).isCloseTo(1, within(0.1));
    }
  }

  @Test
  void aMemberIsNormalisedByItsOwnPartOnValidData() {
    List<Template> bank = bank(WaveformModel.ECCENTRIC_3_5PN, 7, 0.4, 0, 0);
    SparseFilter filter = Peaks.filter(bank, DOMINANT);
    assertThat(FilterProbe.shared(filter)).isEqualTo(SIZE);

    for (Template template : bank.subList(0, 8)) {
      float[] samples = Whitened.addSignal(new float[32 * SAMPLE_RATE], template, 28, 30, 0);
      Arrays.fill(samples, 0, 27 * SAMPLE_RATE, Float.NaN);
      double left =
          Math.sqrt(
              IntStream.range(27 * SAMPLE_RATE, samples.length)
                  .mapToDouble(i -> samples[i] * samples[i])
                  .sum());

      assertThat(loudest(filter, template, Whitened.segments("H1", samples)).snr())
          .isCloseTo(left, withinPercentage(2));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, SIZE})
  void aDetectorThatIsBestAtHighFrequencyIsSearchedInItsWholeBand(int size) {
    List<Template> bank = bank(WaveformModel.ECCENTRIC_3_5PN, 1.7, 0.003, 0, 0).subList(0, size);
    NoiseCurve steep = f -> Whitened.NOISE.amplitude(f) * (1 + Math.pow(500 / Math.max(10, f), 3));
    int seconds = 128;
    double[] spectrum =
        Whitened.dominantHarmonic(
            bank.get(0), seconds, SAMPLE_RATE, 124.6, f -> new Complex(1 / steep.amplitude(f)));
    List<StrainSegment> strain =
        Whitened.segments("H1", Whitened.addAtSnr(new float[seconds * SAMPLE_RATE], spectrum, 5))
            .stream()
            .map(
                second ->
                    StrainSegment.data(
                        "H1",
                        second.start(),
                        second.samples(),
                        List.of(),
                        List.of(),
                        AmplitudeSpectrum.of(steep)))
            .toList();

    assertThat(loudest(Peaks.filter(bank, DOMINANT), bank.get(0), strain).snr())
        .isCloseTo(5, withinPercentage(1));
  }

  @Test
  @Tag("slow")
  void theFirstLookLosesFewPeaksThatTheFullLengthFilterHas() {
    int seconds = 1024;
    List<Template> bank = bank(WaveformModel.ECCENTRIC_3_5PN, 2.2, 0.008, 0, 0);
    float[] noise = Whitened.noise(seconds, 9);
    List<Trigger> found = Peaks.of(Peaks.filter(bank, DOMINANT), noise);
    float[] transform = FullLengthFilter.transform(noise);
    float[] snr = new float[transform.length];
    int peaks = 0;
    int lost = 0;
    for (Template template : bank) {
      new FullLengthFilter(template, 2, DOMINANT, Whitened.NOISE, seconds)
          .correlate(transform, snr);
      for (int n = 70 * 1024; n < (seconds - 2) * 1024; n++) {
        if (Math.hypot(snr[2 * n], snr[2 * n + 1]) > 4.9) {
          double time = n / 1024.0;
          peaks++;
          lost +=
              found.stream()
                      .anyMatch(
                          peak ->
                              peak.template().equals(template)
                                  && Math.abs(Whitened.secondsFromStart(peak.time()) - time) < 0.1)
                  ? 0
                  : 1;
          n += 100;
        }
      }
    }

    assertThat(peaks).isGreaterThan(50);
    assertThat(lost).isLessThanOrEqualTo(peaks / 20);
  }

  @Test
  void anyClusterOfTemplatesThatAPlanTakesCanBeSearched() {
    Random random = new Random(4);
    List<StrainSegment> strain = Whitened.segments("H1", Whitened.noise(3, 1));
    int shared = 0;
    for (int i = 0; i < 150; i++) {
      SearchSettings settings =
          SearchSettings.defaults()
              .withModel(WaveformModel.ALL.get(i % 3))
              .withLowFrequency(random.nextDouble(12, 60));
      double spin = i % 3 == 2 ? 0 : random.nextDouble(-1, 1);
      Binary binary =
          new Binary(
              Math.exp(random.nextDouble(2, 5)), Math.exp(random.nextDouble(2, 4)), spin, spin);
      double eccentricity = random.nextDouble(0.89);
      double hertz = random.nextDouble(10, 60);
      if (TemplateTrack.of(new Template(0, binary, eccentricity, hertz), 2, settings).isPresent()) {
        SparseFilter filter =
            Peaks.filter(
                IntStream.range(0, 6)
                    .mapToObj(id -> new Template(id, binary, eccentricity * (1 - 1e-4 * id), hertz))
                    .toList(),
                settings);
        shared += FilterProbe.shared(filter) > 0 ? 1 : 0;

        assertThat(Peaks.of(filter, strain)).as("%s", binary).allMatch(peak -> peak.snr() < 7);
      }
    }
    assertThat(shared).isGreaterThan(30);
  }

  @Test
  void familiesAreNeverSplitAndSlicesAreEven() {
    BankPlan plan =
        new BankPlan(
            IntStream.range(0, 600)
                .mapToObj(i -> new Template(i, Binary.withoutSpin(4 + i * i / 2e5, 4), 0))
                .toList(),
            DOMINANT);
    List<Slice> slices = IntStream.range(0, 3).mapToObj(i -> plan.slice(i, 3)).toList();

    assertThat(slices.stream().flatMap(slice -> slice.families().stream()))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(plan.slice(0, 1).families());
    assertThat(slices.stream().flatMap(slice -> slice.templates().stream()))
        .containsExactlyInAnyOrderElementsOf(plan.templates());
    assertThat(slices).allSatisfy(slice -> assertThat(slice.templates()).hasSizeBetween(140, 260));
  }

  /** Σ |h_j(f)|² / S(f) from 20 Hz, straight from the waveform. */
  private static double power(Template template, WaveformModel model, int j) {
    Harmonic harmonic =
        template
            .waveform(model, Extent.from(Crossing.dominant(12)))
            .harmonic(new Line(j, 2), 20, 1000)
            .orElseThrow();
    return IntStream.range(20, 1000)
        .mapToDouble(f -> Math.pow(harmonic.at(f).plus().abs() / Whitened.NOISE.amplitude(f), 2))
        .sum();
  }

  private static Trigger loudest(
      SparseFilter filter, Template template, List<StrainSegment> strain) {
    return Peaks.of(filter, strain).stream()
        .filter(peak -> peak.template().equals(template))
        .min(Trigger.LOUDEST_FIRST)
        .orElseThrow();
  }

  private static List<Template> bank(
      WaveformModel model, double chirpMass, double heavier, double eccentricity, double more) {
    Random random = new Random(model.dynamics().ordinal());
    return IntStream.range(0, SIZE)
        .mapToObj(
            id -> {
              double ratio = random.nextDouble(1, 1.5);
              double lighter =
                  (chirpMass + heavier * random.nextDouble())
                      * Math.pow(1 + ratio, 0.2)
                      / Math.pow(ratio, 0.6);
              return new Template(
                  id,
                  Binary.withoutSpin(ratio * lighter, lighter),
                  eccentricity + more * random.nextDouble());
            })
        .toList();
  }
}
