package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.RawStrain;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.template.TemplateTrack;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class ChiSquaredTest {
  private static final SearchSettings SETTINGS = SearchSettings.defaults();

  @ParameterizedTest
  @CsvSource({
    "1.4, 1.4, 0",
    "1.4, 1.4, 0.3",
    "8, 1.5, 0.3",
    "10, 10, 0",
    "10, 10, 0.1",
    "10, 10, 0.3",
    "6, 5, 0.6",
    "30, 25, 0",
    "30, 25, 0.3"
  })
  @Tag("slow")
  void inGaussianNoiseItAveragesOne(double mass1, double mass2, double eccentricity) {
    List<Template> bank =
        IntStream.range(0, 16)
            .mapToObj(
                i ->
                    new Template(
                        i, Binary.withoutSpin(mass1 * (1 + i / 50.0), mass2), eccentricity))
            .toList();

    List<Trigger> peaks =
        Peaks.of(
            Peaks.filter(bank, SETTINGS.withSnrThreshold(3.8)),
            Whitened.noise(mass1 > 20 ? 3000 : 600, 3));

    assertThat(peaks).hasSizeGreaterThan(400);
    assertThat(mean(peaks)).isCloseTo(1, withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({
    "3, 3, 0, 15, 64",
    "8, 1.5, 0.3, 10, 128",
    "10, 10, 0.3, 8, 32",
    "10, 10, 0.3, 25, 32",
    "30, 25, 0, 12, 8",
    "30, 25, 0.2, 12, 8"
  })
  @Tag("slow")
  void onMatchedSignalsItAveragesOne(
      double mass1, double mass2, double eccentricity, double snr, int seconds) {
    Template template = new Template(0, Binary.withoutSpin(mass1, mass2), eccentricity);
    List<float[]> signals =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    Whitened.addHarmonics(
                        new float[seconds * SAMPLE_RATE],
                        template,
                        i,
                        seconds - 2 - i * 0.187,
                        snr))
            .toList();
    SparseFilter filter = Peaks.filter(List.of(template), SETTINGS);

    List<Trigger> found = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      float[] samples = Whitened.noise(seconds, i);
      for (int n = 0; n < samples.length; n++) {
        samples[n] += signals.get(i % 5)[n];
      }
      Peaks.of(filter, samples).stream().min(Trigger.LOUDEST_FIRST).ifPresent(found::add);
    }

    assertThat(mean(found)).isCloseTo(1, withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({"10, 10, 0", "18, 15, 1", "18, 15, 3", "30, 25, 1", "30, 25, 2.5", "30, 25, 5"})
  void theOverlapOfAShortTemplatesHarmonicsIsAllowedFor(
      double mass1, double mass2, double meanAnomaly) {
    Template template = new Template(0, Binary.withoutSpin(mass1, mass2), 0.3);

    Trigger found =
        Peaks.loudest(
            Peaks.filter(List.of(template), SETTINGS),
            Whitened.addHarmonics(new float[32 * SAMPLE_RATE], template, meanAnomaly, 28, 12));

    assertThat(found.reducedChisq()).isLessThan(0.05);
    assertThat(found.snr()).isCloseTo(12, withinPercentage(1));
  }

  @Test
  void aSignalAcrossAGapIsStillConsistent() {
    Template template = new Template(0, Binary.withoutSpin(4, 3), 0.3);
    float[] signal = Whitened.addHarmonics(new float[128 * SAMPLE_RATE], template, 2, 124, 20);
    Arrays.fill(signal, 0, 116 * SAMPLE_RATE, Float.NaN);
    Arrays.fill(signal, 122 * SAMPLE_RATE, 122 * SAMPLE_RATE + 800, Float.NaN);

    assertThat(Peaks.loudest(Peaks.filter(List.of(template), SETTINGS), signal).reducedChisq())
        .isLessThan(0.1);
  }

  @Test
  void sineGaussianGlitchesAreReweightedBelowEight() {
    List<Template> bank = new ArrayList<>();
    for (double mass : new double[] {1.4, 3, 6, 10, 13, 16, 17.5}) {
      for (double eccentricity : new double[] {0, 0.15, 0.3, 0.5}) {
        Template template = new Template(bank.size(), Binary.withoutSpin(mass, mass), eccentricity);
        if (TemplateTrack.of(template, 2, SETTINGS).orElseThrow().duration() > 2) {
          bank.add(template);
        }
      }
    }
    float[] samples = Whitened.noise(256, 4);
    double time = 10;
    for (double hertz : new double[] {25, 35, 50, 70, 100, 150, 250, 400}) {
      for (double quality : new double[] {2, 3, 5, 9, 20, 50}) {
        DoubleUnaryOperator glitch =
            RawStrain.glitch(time += 4.7, 1, hertz, quality / (Math.sqrt(2) * Math.PI * hertz));
        Whitened.addAtSnr(
            samples,
            IntStream.range(0, samples.length)
                .mapToDouble(n -> glitch.applyAsDouble((double) n / SAMPLE_RATE))
                .toArray(),
            20);
      }
    }

    List<Trigger> peaks = Peaks.of(Peaks.filter(bank, SETTINGS), samples);

    assertThat(peaks).anyMatch(peak -> peak.snr() > 10).allMatch(peak -> peak.reweightedSnr() < 8);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 10", "1, 10", "2, 7.7827", "4, 5.5978"})
  void theReweightedSnrFollowsThePublishedFormula(double reducedChisq, double expected) {
    Trigger trigger =
        new Trigger(
            "H1",
            GpsTime.of(1, 0),
            new Template(0, Binary.withoutSpin(2, 2), 0),
            10,
            0,
            10,
            0,
            reducedChisq,
            29,
            1,
            0);

    assertThat(trigger.reweightedSnr()).isCloseTo(expected, within(1e-3));
  }

  private static double mean(List<Trigger> peaks) {
    return peaks.stream().mapToDouble(Trigger::reducedChisq).average().orElseThrow();
  }
}
