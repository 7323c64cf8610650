package org.periastron.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.noise.NoiseCurve;

class SearchStatusTest {
  private final SearchStatus status = new SearchStatus(SearchSettings.defaults());
  private final Random random = new Random(1);
  private long second = 1_400_000_000;

  @Test
  void aDetectorObservesOnlyWhileItsStrainIsSearched() {
    // A job holds back the first few seconds, in case earlier strain follows.
    IntStream.range(0, 8).forEach(i -> after(1, List.of()));
    assertThat(after(1, List.of()).state()).isEqualTo("observing");
    assertThat(after(1e-3, List.of()).state())
        .startsWith("not searched: the strain is not whitened");
    assertThat(after(0, List.of()).state()).isEqualTo("not searched: the strain is flat");
    assertThat(after(1, List.of(new Span(0, SAMPLE_RATE))).state())
        .isEqualTo("not searched: the strain is gated");
    assertThat(after(1e3, List.of()).range()).isEmpty();
    assertThat(after(1, List.of()).range()).isPresent();
  }

  private SearchStatus.Detector after(double level, List<Span> gated) {
    float[] samples = new float[SAMPLE_RATE];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (level * random.nextGaussian());
    }
    Instant now = Instant.now();
    status.add(
        StrainSegment.data(
            "H1",
            second++ * SAMPLE_RATE,
            samples,
            List.of(),
            gated,
            AmplitudeSpectrum.of(NoiseCurve.advancedLigo())),
        now);
    return status.detectors(now).get(0);
  }
}
