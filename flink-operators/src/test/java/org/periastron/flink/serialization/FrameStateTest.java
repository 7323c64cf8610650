package org.periastron.flink.serialization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.lldd.FrameFeed;
import org.periastron.formats.message.StrainMessages;
import org.periastron.search.RawStrain;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;

class FrameStateTest {
  private final Codec<FrameFeed.State> codec = Codecs.FRAMES;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aConditionerThatIsSavedEverySecondGivesTheSameStrain(boolean causal) throws IOException {
    ConditioningSettings settings = causal ? RawStrain.CAUSAL : ConditioningSettings.DEFAULTS;
    // Glitches that are refilled across a second's edge and given up, a hole, and a change of rate.
    List<RawSecond> strain =
        new ArrayList<>(
            RawStrain.add(
                RawStrain.add(
                    RawStrain.noise(50, 4096, 1), RawStrain.glitch(35.95, 3e-18, 70, 0.01)),
                RawStrain.glitch(42, 1e-19, 60, 0.5)));
    strain.remove(46);
    strain.addAll(RawStrain.noise(56, 2048, 2).subList(50, 56));
    List<StrainSegment> segments = new ArrayList<>();
    Conditioner conditioner = new Conditioner("H1", settings, segments::add);

    for (RawSecond second : strain) {
      byte[] saved =
          codec.serialize(
              new FrameFeed.State("H1", List.of(), List.of(), new byte[0], conditioner.state()));
      conditioner = new Conditioner("H1", settings, segments::add);
      conditioner.restore(codec.deserialize(codec.getVersion(), saved).conditioner());
      conditioner.accept(second);
    }
    conditioner.finish();

    assertThat(segments)
        .anyMatch(segment -> !segment.gated().isEmpty())
        .map(StrainMessages::encode)
        .containsExactlyElementsOf(
            RawStrain.condition(strain, settings).stream().map(StrainMessages::encode).toList());
  }

  /** Never replace the sample: for a new version of the state, add another. */
  @Test
  void theFirstVersionOfTheStateCarriesOn() throws IOException {
    List<RawSecond> strain = RawStrain.noise(12, 2048, 3);
    ConditioningSettings settings = new ConditioningSettings(15, 8, 8, 25);
    List<StrainSegment> expected = new ArrayList<>();
    strain.forEach(new Conditioner("H1", settings, expected::add)::accept);
    FrameFeed.State saved =
        codec.deserialize(1, Files.readAllBytes(Path.of("src/test/resources/frames-state-1")));
    List<StrainSegment> segments = new ArrayList<>();
    Conditioner restored = new Conditioner("H1", settings, segments::add);

    restored.restore(saved.conditioner());
    strain.subList(10, 12).forEach(restored::accept);

    assertThat(saved.unfinished().get(0).bytes()).containsExactly(1, 2, 3);
    assertThat(saved.closed()).containsExactly("frame file 9 of GPS 1400000009");
    assertThat(segments)
        .hasSize(2)
        .zipSatisfy(
            expected.subList(9, 11),
            (got, wanted) ->
                assertThat(got.samples())
                    .hasSize(2048)
                    .containsExactly(wanted.samples(), within(1e-4f)));
  }

  @Test
  void otherSettingsWarmUpAgainFromTheSameSecond() {
    List<RawSecond> strain = RawStrain.noise(30, 2048, 1);
    List<StrainSegment> segments = new ArrayList<>();
    Conditioner before =
        new Conditioner("H1", new ConditioningSettings(15, 8, 8, 25), segment -> {});
    strain.subList(0, 20).forEach(before::accept);
    Conditioner after =
        new Conditioner("H1", new ConditioningSettings(12, 8, 8, 25), segments::add);

    after.restore(before.state());
    assertThat(after.nextSecond()).isEqualTo(strain.get(20).gpsSecond());
    strain.subList(20, 27).forEach(after::accept);
    assertThat(segments).isEmpty();
    after.accept(strain.get(27));
    assertThat(segments).hasSize(7);
  }
}
