package org.periastron.search.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.Mergers;
import org.periastron.search.RawStrain;
import org.periastron.search.Whitened;
import org.periastron.search.intake.Taken;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** Noise that changes 45.3 s into the strain, and a signal that ends 10 s after the change. */
class ChangingNoiseTest {
  private static final Template SOURCE = new Template(0, Binary.withoutSpin(36, 30), 0);
  private static final double CHANGE = 45.3;
  private static final double SNR = 40;

  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.7, 1.5, 3, 1000})
  void aStepInTheLevelIsFollowed(double factor) {
    List<StrainSegment> searched =
        searched(RawStrain.scaled(signal(CHANGE + 10), t -> t < CHANGE ? 1 : factor));

    assertThat(Mergers.loudest(SOURCE, searched).snr() / SNR).isBetween(0.9, 1.12);
    assertThat(notes).singleElement().asString().contains("amplitude changed");
  }

  @ParameterizedTest
  @CsvSource({"501.3, 5e-21", "102.13, 2e-22", "36.7, 1e-19"})
  void aNewLineIsWhitenedAway(double hertz, double amplitude) {
    List<RawSecond> strain =
        RawStrain.add(
            signal(CHANGE + 10),
            t -> t < CHANGE ? 0 : amplitude * Math.sin(2 * Math.PI * hertz * t));

    Trigger found = Mergers.loudest(SOURCE, searched(strain).subList(54, 58));

    assertThat(found.reweightedSnr() / SNR).isBetween(0.9, 1.12);
    assertThat(notes).anyMatch(note -> note.contains("a line came on at " + (int) hertz));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 0.1, 1e3})
  void aLockLossCostsNothingOnceItIsOver(double factor) {
    List<StrainSegment> searched =
        searched(
            RawStrain.scaled(
                signal(CHANGE + 40), t -> t >= CHANGE && t < CHANGE + 30 ? factor : 1));

    assertThat(Mergers.loudest(SOURCE, searched).snr() / SNR).isBetween(0.9, 1.12);
    if (factor < 1) {
      assertThat(searched.subList(47, 75))
          .allMatch(second -> second.kind() == StrainSegment.Kind.GAP);
      assertThat(notes).singleElement().asString().contains("lock loss");
    }
  }

  @Test
  void aFallToTheNoiseOfARealDetectorIsBelieved() {
    List<StrainSegment> searched =
        searched(RawStrain.scaled(signal(CHANGE + 10), t -> t < CHANGE ? 30 : 1));

    assertThat(Mergers.loudest(SOURCE, searched).snr() / SNR).isBetween(0.9, 1.12);
  }

  @Test
  void steadyNoiseWithGlitchesHasNoChanges() {
    List<RawSecond> strain = RawStrain.noise(300, SAMPLE_RATE, 5);
    IntStream.range(2, 14)
        .forEach(
            i -> RawStrain.add(strain, RawStrain.glitch(20.37 * i, 1e-21 * i * i, 20 * i, 0.01)));

    searched(strain);

    assertThat(notes).isEmpty();
  }

  @Test
  void aFlagReachesOneSecondEachWay() {
    List<RawSecond> strain = new ArrayList<>(RawStrain.noise(45, SAMPLE_RATE, 1));
    IntStream.of(10, 40)
        .forEach(
            s -> strain.set(s, new RawSecond(Whitened.START + s, strain.get(s).samples(), true)));

    assertThat(searched(strain))
        .filteredOn(StrainSegment::isFlagged)
        .extracting(second -> second.start() / SAMPLE_RATE - Whitened.START)
        .containsExactly(9L, 10L, 11L, 39L, 40L, 41L);
  }

  @Test
  void strainWithANarrowBandIsStillSearched() {
    ColouredNoise noise =
        new ColouredNoise(
            f -> f >= 70 && f <= 220 ? 1e-23 : Double.POSITIVE_INFINITY, SAMPLE_RATE, 1, "H1");

    List<StrainSegment> searched =
        searched(LongStream.range(0, 32).mapToObj(s -> noise.second(Whitened.START + s)).toList());

    assertThat(searched.subList(1, 31))
        .allMatch(second -> second.kind() == StrainSegment.Kind.DATA);
  }

  private static List<RawSecond> signal(double peak) {
    return Mergers.strain(SOURCE, SNR, peak, (int) peak + 5, 3);
  }

  /** The conditioner is rebuilt from its state every 10 s. */
  private List<StrainSegment> searched(List<RawSecond> strain) {
    List<StrainSegment> segments = new ArrayList<>();
    Supplier<Conditioner> fresh =
        () -> new Conditioner("H1", ConditioningSettings.DEFAULTS, segments::add, notes::add);
    Conditioner conditioner = fresh.get();
    for (RawSecond second : strain) {
      if (second.gpsSecond() % 10 == 0) {
        ConditionerState saved = conditioner.state();
        conditioner = fresh.get();
        conditioner.restore(saved);
      }
      conditioner.accept(second);
    }
    conditioner.finish();
    return new Taken(segments).seconds;
  }
}
