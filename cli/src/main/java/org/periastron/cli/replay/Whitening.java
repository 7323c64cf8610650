package org.periastron.cli.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.formats.config.Config;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.noise.NoiseCurve;

/** Whitens a short stretch of strain files, as a replay would, with no Kafka. */
public final class Whitening {
  private Whitening() {}

  /**
   * Each detector's segments from one GPS second up to another. The strain on either side is read
   * too, for the spectrum.
   *
   * @param whitenedBy by detector, the curve that its files were divided by, if they were
   */
  public static List<List<StrainSegment>> between(
      long from,
      long to,
      List<DetectorStrain> detectors,
      Config config,
      Map<String, NoiseCurve> whitenedBy) {
    ConditioningSettings settings = config.conditioning();
    List<List<StrainSegment>> all = new ArrayList<>();
    for (DetectorStrain strain : detectors) {
      try (strain) {
        Lane lane = new Lane(strain, config, whitenedBy.get(strain.detector()));
        long stop = Math.min(strain.stopSecond(), to + settings.warmUpSeconds());
        for (long second = Math.max(strain.firstSecond(), from - settings.spectrumSeconds());
            second < stop;
            second++) {
          CleanStop.check();
          lane.read(second).run();
        }
        if (stop < strain.stopSecond()) {
          lane.finish();
        }
        all.add(lane.take().stream().map(Lane.Whitened::segment).toList());
      }
    }
    return all;
  }
}
