package org.periastron.search.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.RawStrain;
import org.periastron.search.Whitened;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;

class ConditionerTest {
  @Test
  void a32SecondFileIsValidFromAboutItsSecondSecondToItsLastButOne() {
    List<StrainSegment> segments = RawStrain.condition(RawStrain.noise(32, 4096, 1));

    assertThat(segments.get(segments.size() - 1).kind()).isEqualTo(StrainSegment.Kind.END);
    assertThat(validTimes(segments))
        .singleElement()
        .satisfies(
            times -> {
              assertThat(times[0]).isBetween(0.75, 1.1);
              assertThat(times[1]).isBetween(31.0, 31.25);
            });
  }

  @Test
  void theOutputHasUnitVarianceAndCarriesTheNoiseCurve() {
    List<StrainSegment> segments = RawStrain.condition(RawStrain.noise(80, 4096, 2)).subList(2, 78);
    double variance =
        segments.stream()
            .flatMapToDouble(
                segment -> IntStream.range(0, SAMPLE_RATE).mapToDouble(i -> segment.samples()[i]))
            .map(x -> x * x)
            .average()
            .orElseThrow();

    assertThat(variance).isCloseTo(1, withinPercentage(5));
    for (double f : new double[] {25, 48, 120, 250, 800}) {
      assertThat(segments.get(70).spectrum().orElseThrow().amplitude(f))
          .as("%s Hz", f)
          .isCloseTo(Whitened.NOISE.amplitude(f), withinPercentage(15));
    }
  }

  @Test
  void afterTheWarmUpASecondComesOutWhenTheNextGoesIn() {
    List<StrainSegment> out = new ArrayList<>();
    Conditioner conditioner = new Conditioner("H1", ConditioningSettings.DEFAULTS, out::add);
    List<RawSecond> strain =
        RawStrain.add(RawStrain.noise(45, 4096, 3), RawStrain.glitch(40.9, 1e-18, 80, 0.02));

    for (int s = 0; s < strain.size(); s++) {
      conditioner.accept(strain.get(s));
      assertThat(out).hasSize(s < 31 ? 0 : s);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 0, 3e-19})
  void badSamplesAndFlatStretchesBecomeMarkedGaps(double value) {
    List<RawSecond> strain = RawStrain.noise(50, 4096, 4);
    Arrays.fill(strain.get(40).samples(), 1024, 2048, value);

    List<StrainSegment> segments = RawStrain.condition(strain);

    List<double[]> valid = validTimes(segments);
    assertThat(valid).hasSize(2);
    assertThat(valid.get(0)[1]).isBetween(39.25, 39.5);
    assertThat(valid.get(1)[0]).isBetween(41.25, 41.6);
    assertThat(loudestSample(segments)).isLessThan(6);
  }

  @Test
  void aJumpOfDaysAndAChangeOfRateAreGapsWithANewWarmUp() {
    List<RawSecond> strain = new ArrayList<>(RawStrain.noise(10, 4096, 5));
    for (RawSecond second : RawStrain.noise(10, 16384, 6)) {
      strain.add(
          new RawSecond(
              second.gpsSecond() + 300_000,
              Arrays.stream(second.samples()).map(x -> 10 * x).toArray()));
    }

    List<StrainSegment> segments = RawStrain.condition(strain);

    assertThat(segments).hasSizeLessThan(100);
    assertThat(validTimes(segments))
        .extracting(times -> Math.round(times[0]))
        .containsExactly(1L, 300_001L);
    assertThat(loudestSample(segments)).isLessThan(6);
  }

  @Test
  void tooLittleDataForASpectrumIsAllGap() {
    assertThat(validTimes(RawStrain.condition(RawStrain.noise(3, 4096, 7)))).isEmpty();
  }

  @Test
  void glitchesCloseTogetherAcrossASegmentEdgeAreEachCutOut() {
    List<RawSecond> strain = RawStrain.noise(45, 4096, 8);
    DoubleStream.of(39.6, 40, 40.4)
        .forEach(time -> RawStrain.add(strain, RawStrain.glitch(time, 1e-18, 90, 0.005)));

    List<StrainSegment> segments = RawStrain.condition(strain);

    int gated =
        segments.stream().mapToInt(segment -> Span.bits(segment.gated()).cardinality()).sum();
    assertThat((double) gated / SAMPLE_RATE).isBetween(0.1, 0.8);
    assertThat(loudestSample(segments)).isLessThan(6);
  }

  /** Its low frequencies come a little early, as do those of the glitch in L1 before GW170817. */
  @ParameterizedTest
  @CsvSource({
    "0.002, 1, 6e-20",
    "0.004, 1, 1e-19",
    "0.008, 1, 2e-19",
    "0.003, 2, 8e-20",
    "0.002, 3, 2e-20"
  })
  void aPulseThatSwellsAndThenStopsIsNotTakenForAChirp(double rise, int order, double height) {
    List<RawSecond> strain =
        RawStrain.add(
            RawStrain.noise(32, 4096, 9),
            t -> {
              double before = Math.max(0, 20.4 - t) / rise;
              return height * Math.pow(before, order) * Math.exp(-before);
            });

    List<StrainSegment> segments = RawStrain.condition(strain);

    assertThat(segments.get(20).gated()).isNotEmpty();
    assertThat(loudestSample(segments)).isLessThan(6);
  }

  /** Also checks that the segments follow one another without a break. */
  private static List<double[]> validTimes(List<StrainSegment> segments) {
    List<double[]> runs = new ArrayList<>();
    long next = Whitened.START * SAMPLE_RATE;
    for (StrainSegment segment : segments) {
      assertThat(segment.start()).isEqualTo(next);
      next = segment.stop();
      BitSet valid = Span.bits(segment.invalid());
      valid.flip(0, segment.samples().length);
      double start = Whitened.secondsFromStart(GpsTime.ofSample(segment.start()));
      for (Span span : Span.of(valid)) {
        double from = Math.rint(start) + (double) span.from() / SAMPLE_RATE;
        if (runs.isEmpty() || runs.get(runs.size() - 1)[1] != from) {
          runs.add(new double[] {from, 0});
        }
        runs.get(runs.size() - 1)[1] = Math.rint(start) + (double) span.to() / SAMPLE_RATE;
      }
    }
    return runs;
  }

  private static double loudestSample(List<StrainSegment> segments) {
    return segments.stream()
        .flatMapToDouble(
            segment ->
                IntStream.range(0, segment.samples().length)
                    .mapToDouble(i -> Math.abs(segment.samples()[i])))
        .max()
        .orElseThrow();
  }

  @Test
  void noiseThatFillsOnlyPartOfTheBandIsWhitenedThereAndLeftEmptyElsewhere() {
    ColouredNoise noise =
        new ColouredNoise(
            f -> f >= 100 && f <= 200 ? 1e-23 : Double.POSITIVE_INFINITY, 2048, 1, "H1");

    List<StrainSegment> segments =
        RawStrain.condition(
            LongStream.range(0, 40).mapToObj(s -> noise.second(Whitened.START + s)).toList());

    assertThat(segments).allMatch(segment -> segment.gated().isEmpty());
    AmplitudeSpectrum spectrum = segments.get(35).spectrum().orElseThrow();
    assertThat(spectrum.amplitude(150)).isCloseTo(1e-23, withinPercentage(15));
    assertThat(spectrum.amplitude(400)).isGreaterThan(1e-21);
  }
}
