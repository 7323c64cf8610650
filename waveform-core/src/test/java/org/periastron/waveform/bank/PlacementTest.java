package org.periastron.waveform.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;

class PlacementTest {
  private static final MatchSettings MATCH = MatchSettings.DEFAULTS;
  private static final Region SMALL =
      Region.ofMasses(new Range(13, 15), new Range(13, 15), new Range(0, 0.3));

  @Test
  @Tag("slow")
  void lightBlackHolesAreCovered() {
    Placement placement =
        Placement.over(Region.ofMasses(new Range(5, 15), new Range(5, 15), new Range(0, 0.3)), 1);
    Random random = new Random(2);

    List<Template> bank = placement.place(count -> {});

    assertCovered(
        bank,
        () ->
            new Template(
                0,
                Binary.withoutSpin(random.nextDouble(5, 15), random.nextDouble(5, 15)),
                random.nextDouble(0.3)),
        500);
    assertThat((double) placement.estimate() / bank.size()).isBetween(0.4, 2.5);
  }

  @Test
  @Tag("slow")
  void aSliceOfNeutronStarsIsCovered() {
    List<Template> bank =
        Placement.over(
                Region.ofChirpMass(new Range(1.3, 1.301), new Range(1, 1.5), new Range(0, 0.1)), 1)
            .place(count -> {});
    Random random = new Random(3);

    assertCovered(
        bank,
        () -> {
          double ratio = random.nextDouble(1, 1.5);
          double second = random.nextDouble(1.3, 1.301) / Binary.withoutSpin(ratio, 1).chirpMass();
          return new Template(
              0, Binary.withoutSpin(ratio * second, second), random.nextDouble(0.1));
        },
        100);
  }

  @Test
  void heavyAndSpinningBinariesAreCoveredUpToWhereTheyLeaveTheBand() {
    Region region =
        Region.ofMasses(new Range(30, 150), new Range(30, 150), new Range(0, 0.2))
            .withSpins(new Range(-0.5, 0.5), new Range(0, 0.5));
    List<Template> bank = Placement.over(region, 1).place(count -> {});
    Iterator<Template> signals =
        new FittingFactors(bank, MATCH).randomSignals(region, 300, 1).iterator();

    assertCovered(bank, signals::next, 300);
    assertThat((double) Placement.over(region, 1).estimate() / bank.size()).isBetween(0.4, 2.5);
    assertThat(bank)
        .allSatisfy(
            template -> {
              assertThat(template.binary().mass2()).isBetween(30.0, 150.0);
              assertThat(template.binary().spin2z()).isBetween(0.0, 0.5);
            });
  }

  @Test
  void aSeedGivesTheSameBankOnAnyNumberOfThreads() throws Exception {
    List<List<Template>> banks = new ArrayList<>();
    for (int threads : new int[] {1, 5}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      banks.add(pool.submit(() -> Placement.over(SMALL, 7).place(count -> {})).get());
      pool.shutdown();
    }

    assertThat(banks.get(0))
        .isEqualTo(banks.get(1))
        .isNotEqualTo(Placement.over(SMALL, 8).place(count -> {}));
  }

  @Test
  void aRegionOfOnePointHasOneTemplate() {
    assertThat(
            Placement.over(
                    Region.ofMasses(new Range(8, 8), new Range(1.5, 1.5), new Range(0.3, 0.3)), 1)
                .place(count -> {}))
        .containsExactly(new Template(0, Binary.withoutSpin(8, 1.5), 0.3));
  }

  @Test
  void aRegionPastTheLimitIsRefusedBeforeAnyPlacing() {
    List<Integer> progress = new ArrayList<>();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Placement(SMALL, MATCH, 0.97, 1, 20).place(progress::add))
        .withMessageMatching("the region needs about \\d+ templates, and the limit is 20;.*");
    assertThat(progress).isEmpty();
  }

  @Test
  void theExactMatchIsTheBestOverlapOfAPlainScanInTime() {
    Template first = new Template(0, Binary.withoutSpin(14, 12), 0.2);
    Template second = new Template(1, Binary.withoutSpin(15.5, 11), 0.15);
    List<Waveform> waveforms =
        Stream.of(first, second)
            .map(template -> template.waveform(MATCH.model(), Extent.FROM_REFERENCE))
            .toList();
    double[] frequencies =
        DoubleStream.iterate(20 + 1 / 32.0, f -> f < 200, f -> f + 1 / 16.0).toArray();
    List<Complex[]> h =
        waveforms.stream()
            .map(waveform -> waveform.harmonic(Line.DOMINANT, 20, 200).orElseThrow())
            .map(
                harmonic ->
                    Arrays.stream(frequencies)
                        .mapToObj(f -> harmonic.at(f).plus().divide(MATCH.noise().amplitude(f)))
                        .toArray(Complex[]::new))
            .toList();
    double norms =
        h.stream()
            .mapToDouble(
                one -> Math.sqrt(Arrays.stream(one).mapToDouble(x -> x.abs() * x.abs()).sum()))
            .reduce(1, (a, b) -> a * b);
    double apart =
        waveforms.get(0).evolution().end().time() - waveforms.get(1).evolution().end().time();
    double expected =
        IntStream.range(-300, 300)
            .mapToDouble(
                step ->
                    IntStream.range(0, frequencies.length)
                            .mapToObj(
                                i ->
                                    h.get(0)[i]
                                        .multiply(h.get(1)[i].conjugate())
                                        .multiply(
                                            ComplexUtils.polar2Complex(
                                                1,
                                                2
                                                    * Math.PI
                                                    * frequencies[i]
                                                    * (apart + 1e-4 * step))))
                            .reduce(Complex.ZERO, Complex::add)
                            .abs()
                        / norms)
            .max()
            .orElseThrow();
    ExactMatch exact = new ExactMatch(MATCH, first);

    assertThat(expected).isBetween(0.5, 0.995);
    assertThat(
            exact.match(exact.spectrum(first).orElseThrow(), exact.spectrum(second).orElseThrow()))
        .isCloseTo(expected, within(1e-3));
  }

  private static void assertCovered(List<Template> bank, Supplier<Template> signals, int count) {
    FittingFactors factors = new FittingFactors(bank, MATCH);
    double[] matches =
        Stream.generate(signals).limit(count).toList().parallelStream()
            .mapToDouble(signal -> factors.of(signal).match())
            .sorted()
            .toArray();

    assertThat(matches[0]).isGreaterThanOrEqualTo(0.93);
    assertThat(matches[count / 20]).isGreaterThanOrEqualTo(0.97);
  }

  /** The counts and the sums are those of commit 7fed132. Savepoints depend on them. */
  @ParameterizedTest
  @CsvSource({
    "eccentric-3.5pn, 11, 14, 14, 0.3, 0, 0, 299, 1726317.0668416147",
    "eccentric-3pn, 12, 60, 20, 0.1, 0.3, 0.2, 189, 1156776.8083115302",
    "tessmer-schaefer, 11, 14, 14, 0.3, 0, 0, 369, 2648335.678421621"
  })
  void theInspiralModelsGiveTheBanksOfTheFirstRelease(
      String model,
      double lightest,
      double mass1,
      double mass2,
      double e,
      double spin1z,
      double spin2z,
      int count,
      double sum) {
    Region region =
        Region.ofMasses(new Range(lightest, mass1), new Range(lightest, mass2), new Range(0, e))
            .withSpins(new Range(0 - spin1z, spin1z), new Range(0, spin2z));

    List<Template> bank =
        new Placement(
                region,
                new MatchSettings(WaveformModel.named(model), MATCH.noise(), 20),
                0.97,
                7,
                Placement.USUAL_LIMIT)
            .place(placed -> {});

    assertThat(bank).hasSize(count);
    assertThat(
            bank.stream()
                .mapToDouble(
                    t ->
                        (t.id() + 1)
                            * (t.binary().mass1()
                                + 2 * t.binary().mass2()
                                + 3 * t.binary().spin1z()
                                + 4 * t.binary().spin2z()
                                + 5 * t.eccentricity()))
                .sum())
        .isCloseTo(sum, within(0.01));
  }
}
