package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.Kernels;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.source.Binary;

/** The fast filter, on both kernels, against the reference filter. */
class FilterAccuracyTest {
  private static final SearchSettings SETTINGS =
      SearchSettings.defaults().withHarmonics(List.of(2));
  private static final List<Template> BANK = randomBank();

  static Stream<Kernel> kernels() {
    return Stream.of(Kernels.best(), Kernels.fallback());
  }

  @Test
  void theTestsRunTheVectorPath() {
    assertThat(Kernels.best().lanes()).isGreaterThanOrEqualTo(4);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void inNoiseTheSnrFollowsTheReference(Kernel kernel) {
    int seconds = 256;
    float[] noise = Whitened.noise(seconds, 7);
    FilterProbe probe = new FilterProbe(new BankPlan(BANK, SETTINGS), kernel);
    Whitened.segments("H1", noise).forEach(probe::recall);
    float[] transform = FullLengthFilter.transform(noise);
    float[] expected = new float[transform.length];
    int stride = (int) ((seconds - 1.75) * 1024);

    for (Template template : BANK) {
      new FullLengthFilter(template, 2, SETTINGS, Whitened.NOISE, seconds)
          .correlate(transform, expected);
      List<Complex> snr = probe.snr(template, 2);
      double squares = 0;
      for (int n = 0; n < 1024; n++) {
        squares +=
            Math.pow(
                snr.get(n)
                    .subtract(
                        new Complex(expected[2 * (stride + n)], expected[2 * (stride + n) + 1]))
                    .abs(),
                2);
      }

      assertThat(Math.sqrt(squares / 1024)).as("%s", template).isLessThan(0.03);
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void aSignalKeepsItsSnrWheneverItArrives(Kernel kernel) {
    Random random = new Random(3);
    for (Template template : BANK) {
      int seconds = Fourier.powerOfTwoAtLeast(1.2 * template.roughDuration(20) + 9);
      float[] onASample =
          Whitened.addSignal(new float[seconds * 2048], template, seconds - 3, 20, 1);
      float[] reference = new float[onASample.length];
      new FullLengthFilter(template, 2, SETTINGS, Whitened.NOISE, seconds)
          .correlate(FullLengthFilter.transform(onASample), reference);
      double expected =
          Math.hypot(reference[2 * (seconds - 3) * 1024], reference[2 * (seconds - 3) * 1024 + 1]);
      SparseFilter filter =
          new FilterProbe(new BankPlan(List.of(template), SETTINGS), kernel).filter;
      // Strides change at 0.25 s and segments at 0 s; 1/2048 s is half way between two samples.
      for (double fraction :
          new double[] {0.25, 0.25 - 1 / 2048.0, 0.25 + 1 / 2048.0, 0, random.nextDouble()}) {
        double end = seconds - 4 + fraction;
        Trigger found =
            loudestNearTheEnd(
                filter, Whitened.addSignal(new float[onASample.length], template, end, 20, 1));

        assertThat(found.snr())
            .as("%s at %s", template, fraction)
            .isCloseTo(expected, withinPercentage(0.5));
        assertThat(Whitened.secondsFromStart(found.time()))
            .as("%s", template)
            .isCloseTo(end, within(5e-4));
        assertThat(found.phase()).as("%s", template).isCloseTo(1, within(0.1));
      }
      // The soft edges cost the most where the band is narrowest.
      assertThat(expected)
          .as("%s", template)
          .isBetween(template.binary().totalMass() < 25 ? 19.9 : 19.0, 20.0);
    }
  }

  private static Trigger loudestNearTheEnd(SparseFilter filter, float[] samples) {
    StrainHistory history = filter.newHistory();
    List<StrainSegment> segments = Whitened.segments("H1", samples);
    List<Trigger> peaks = new ArrayList<>();
    segments.subList(0, segments.size() - 4).forEach(history::recall);
    segments
        .subList(segments.size() - 4, segments.size())
        .forEach(segment -> filter.search(history, segment, peaks::add));
    return Collections.min(peaks, Trigger.LOUDEST_FIRST);
  }

  private static List<Template> randomBank() {
    Random random = new Random(11);
    List<Template> bank = new ArrayList<>();
    bank.add(new Template(0, Binary.withoutSpin(1.4, 1.4), 0));
    bank.add(new Template(1, Binary.withoutSpin(50, 45), 0.1));
    bank.add(new Template(2, Binary.withoutSpin(1.6, 1.3), 0.8));
    while (bank.size() < 20) {
      Binary binary =
          new Binary(
              Math.exp(random.nextDouble(0.5, 3.5)),
              Math.exp(random.nextDouble(0.3, 3)),
              random.nextDouble(-0.9, 0.9),
              random.nextDouble(-0.9, 0.9));
      bank.add(
          new Template(
              bank.size(), binary, random.nextDouble(binary.totalMass() < 20 ? 0.8 : 0.5)));
    }
    return bank;
  }
}
