package org.periastron.cli.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.periastron.formats.message.RunSummary;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.Segments;
import org.periastron.search.strain.StrainSegment;

/** The detectors' data and spectra over many searches. Their gates stay in their own folders. */
final class MergedStrain {
  private final Map<String, Detector> detectors = new TreeMap<>();

  private static final class Detector {
    final List<Interval> data = new ArrayList<>();

    /**
     * By bin: the seconds in which the spectrum is known, and the sum of its logarithm over them.
     */
    final double[] seconds = new double[StrainSegment.SAMPLE_RATE + 1];

    final double[] logSum = new double[seconds.length];
  }

  void add(RunSummary.Detector one) {
    Detector all = detectors.computeIfAbsent(one.name(), none -> new Detector());
    all.data.addAll(one.data());
    double seconds = one.segments().seconds();
    for (int bin = 0; bin < Math.min(all.seconds.length, one.spectrum().length); bin++) {
      if (one.spectrum()[bin] > 0) {
        all.seconds[bin] += seconds;
        all.logSum[bin] += seconds * Math.log(one.spectrum()[bin]);
      }
    }
  }

  List<RunSummary.Detector> summaries() {
    List<RunSummary.Detector> summaries = new ArrayList<>();
    detectors.forEach(
        (name, all) -> {
          float[] spectrum = new float[all.seconds.length];
          for (int bin = 0; bin < spectrum.length; bin++) {
            spectrum[bin] =
                all.seconds[bin] > 0 ? (float) Math.exp(all.logSum[bin] / all.seconds[bin]) : 0;
          }
          summaries.add(
              new RunSummary.Detector(
                  name, Segments.of(all.data.stream()).stream().toList(), List.of(), spectrum));
        });
    return summaries;
  }
}
