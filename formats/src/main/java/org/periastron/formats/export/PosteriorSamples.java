package org.periastron.formats.export;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.periastron.formats.WholeFile;
import org.periastron.search.measurement.Quantity;
import org.periastron.search.measurement.Sample;

/**
 * A posterior as the table that bilby's save_posterior_samples writes: a header of its names, and a
 * row for each sample.
 */
public final class PosteriorSamples {
  public static final String NAME = "posterior_samples.dat";

  private PosteriorSamples() {}

  /** {@code frequency} is the f22 at which the eccentricities hold. */
  public static void write(Path file, List<Sample> samples, double frequency) {
    Map<String, Function<Sample, Object>> columns = new LinkedHashMap<>();
    columns.put("chirp_mass", Quantity.CHIRP_MASS::of);
    columns.put("mass_ratio", Sample::massRatio);
    columns.put("mass_1", sample -> sample.binary().mass1());
    columns.put("mass_2", sample -> sample.binary().mass2());
    columns.put("spin_1z", sample -> sample.binary().spin1z());
    columns.put("spin_2z", sample -> sample.binary().spin2z());
    columns.put("chi_eff", Sample::effectiveSpin);
    columns.put("eccentricity", Quantity.ECCENTRICITY::of);
    columns.put("model_eccentricity", Quantity.MODEL_ECCENTRICITY::of);
    columns.put("reference_frequency", sample -> frequency);
    columns.put("luminosity_distance", Quantity.DISTANCE::of);
    columns.put("theta_jn", Quantity.INCLINATION::of);
    columns.put("ra", sample -> sample.source().sky().rightAscension());
    columns.put("dec", sample -> sample.source().sky().declination());
    columns.put("psi", sample -> sample.source().sky().polarisation());
    columns.put("geocent_time", sample -> sample.source().time());
    columns.put("log_likelihood", sample -> sample.source().logLikelihood());
    WholeFile.writeText(
        file,
        out -> {
          out.write(String.join("\t", columns.keySet()) + "\n");
          for (Sample sample : samples) {
            out.write(
                columns.values().stream()
                    .map(column -> column.apply(sample).toString())
                    .collect(Collectors.joining("\t", "", "\n")));
          }
        });
  }
}
