package org.periastron.cli.search;

import java.util.List;
import java.util.Map;
import org.periastron.formats.config.Config;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.strain.Coverage;
import org.periastron.search.strain.Segments;
import org.periastron.waveform.noise.NoiseCurve;

/**
 * What a search of files is asked to do.
 *
 * @param strain it may reach beyond the time that is reported
 * @param whitenedBy by detector, the curve that its files were divided by, if they were
 * @param strainSource for the report
 * @param chunk its number among the chunks of a split, from 1; 0 if it is not a chunk
 */
public record SearchRequest(
    Config config,
    List<DetectorStrain> strain,
    Map<String, NoiseCurve> whitenedBy,
    String strainSource,
    int chunk,
    int chunks) {
  public List<String> detectors() {
    return strain.stream().map(DetectorStrain::detector).toList();
  }

  /** The strain that templates of some length need. */
  List<DetectorStrain> strainFor(int templateSeconds) {
    Coverage coverage = config.search().coverage();
    Segments needed =
        coverage.isBounded()
            ? Segments.of(Margins.around(coverage.reported(), config, templateSeconds))
            : Segments.ALWAYS;
    return strain.stream().flatMap(one -> one.within(needed).stream()).toList();
  }
}
