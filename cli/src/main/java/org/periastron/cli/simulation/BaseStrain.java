package org.periastron.cli.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.conditioning.DropoutFinder;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.strain.RawSecond;
import org.periastron.waveform.noise.NoiseCurve;

/** One detector's strain before any signal is added: made up, or recorded. */
public abstract class BaseStrain {
  final String detector;
  final List<DetectorStrain.Stretch> stretches;

  private BaseStrain(String detector, List<DetectorStrain.Stretch> stretches) {
    this.detector = detector;
    this.stretches = stretches;
  }

  /** A second that lies in one of the stretches. */
  abstract RawSecond second(long gpsSecond);

  /** Whether all of a second is there and good. */
  abstract boolean isGood(long gpsSecond);

  /** The noise around a time, to measure an SNR against; empty if there is no good data there. */
  abstract Optional<NoiseCurve> noiseAt(long gpsSecond);

  public static BaseStrain gaussian(
      String detector, NoiseCurve curve, long seed, DetectorStrain.Stretch stretch) {
    ColouredNoise noise = new ColouredNoise(curve, stretch.sampleRate(), seed, detector);
    return new BaseStrain(detector, List.of(stretch)) {
      @Override
      RawSecond second(long gpsSecond) {
        return noise.second(gpsSecond);
      }

      @Override
      boolean isGood(long gpsSecond) {
        return gpsSecond >= stretch.from() && gpsSecond < stretch.to();
      }

      @Override
      Optional<NoiseCurve> noiseAt(long gpsSecond) {
        return Optional.of(curve);
      }
    };
  }

  /** Its noise is what the search's own conditioning measures. */
  public static BaseStrain recorded(DetectorStrain strain, ConditioningSettings settings) {
    DropoutFinder dropouts = new DropoutFinder();
    return new BaseStrain(strain.detector(), strain.stretches()) {
      @Override
      RawSecond second(long gpsSecond) {
        // A signal added to a flat stretch would make it pass for data.
        return new RawSecond(
            gpsSecond, dropouts.mark(strain.second(gpsSecond).orElseThrow().samples()));
      }

      @Override
      boolean isGood(long gpsSecond) {
        return strain
            .second(gpsSecond)
            .filter(
                second ->
                    Arrays.stream(new DropoutFinder().mark(second.samples()))
                        .noneMatch(Double::isNaN))
            .isPresent();
      }

      @Override
      Optional<NoiseCurve> noiseAt(long gpsSecond) {
        List<NoiseCurve> spectra = new ArrayList<>();
        Conditioner conditioner =
            new Conditioner(
                detector, settings, segment -> segment.spectrum().ifPresent(spectra::add));
        int reach = settings.spectrumSeconds() / 2;
        LongStream.range(gpsSecond - reach, gpsSecond + reach)
            .forEach(second -> strain.second(second).ifPresent(conditioner::accept));
        conditioner.finish();
        return spectra.stream().reduce((earlier, later) -> later);
      }
    };
  }
}
