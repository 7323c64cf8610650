package org.periastron.cli.report;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.periastron.contract.Require;
import org.periastron.search.likelihood.EventLikelihood;
import org.periastron.search.measurement.Credible;
import org.periastron.search.measurement.Estimate;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.measurement.Method;
import org.periastron.search.measurement.Quantity;
import org.periastron.search.sampling.Priors;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Template;

/** A measurement in words, the same in the terminal and on the pages. */
public final class MeasurementWords {
  private MeasurementWords() {}

  /** The interval if the Bayes factor favours an eccentric orbit, and otherwise the limit. */
  public static String eccentricity(Measurement measurement) {
    Estimate estimate = measurement.estimate();
    if (estimate == null) {
      return "no signal";
    }
    Credible e = estimate.of(Quantity.ECCENTRICITY);
    return (estimate.favoursEccentricity()
            ? Wording.fixed(e.lower(), 3) + " to " + Wording.fixed(e.upper(), 3)
            : "under " + Wording.fixed(estimate.upperLimit(), 3))
        + (estimate.frequency() == Template.USUAL_REFERENCE_FREQUENCY
            ? ""
            : " at " + Require.plain(estimate.frequency()) + " Hz")
        + (measurement.cautions().isEmpty() ? "" : "*");
  }

  public static String lnBayes(Measurement measurement) {
    Estimate estimate = measurement.estimate();
    return estimate == null ? "-" : String.format(Locale.ROOT, "%+.1f", estimate.lnBayes());
  }

  /** All but the cautions, by name. An interval is the median, and its 5% and 95% points. */
  public static Map<String, String> facts(Measurement measurement) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Event",
        "GPS "
            + Tables.time(measurement.time())
            + ", "
            + Wording.utc(measurement.time())
            + " UTC, in "
            + String.join(" ", measurement.detectors()));
    Estimate estimate = measurement.estimate();
    if (estimate == null) {
      facts.put("Signal", "none");
      return facts;
    }
    String where = " at " + Require.plain(estimate.frequency()) + " Hz";
    facts.put("Network SNR", Wording.fixed(estimate.bestFit().networkSnr(), 1));
    facts.put(
        "Chirp mass", interval(estimate.of(Quantity.CHIRP_MASS)) + " solar masses, as detected");
    facts.put("Mass ratio", interval(estimate.of(Quantity.MASS_RATIO)));
    facts.put("Effective spin", interval(estimate.of(Quantity.CHI_EFF)));
    facts.put("Distance", interval(estimate.of(Quantity.DISTANCE)) + " Mpc");
    facts.put("Inclination", interval(estimate.of(Quantity.INCLINATION)) + " rad");
    if (estimate.favoursEccentricity()) {
      facts.put(
          "Eccentricity",
          interval(estimate.of(Quantity.ECCENTRICITY))
              + where
              + "; the model's own is "
              + interval(estimate.of(Quantity.MODEL_ECCENTRICITY)));
    } else {
      facts.put(
          "Eccentricity", "under " + Wording.fixed(estimate.upperLimit(), 3) + where + ", at 90%");
    }
    facts.put(
        "ln B, eccentric",
        String.format(
            Locale.ROOT,
            "%+.1f +/- %.1f: %s",
            estimate.lnBayes(),
            Math.max(0.1, estimate.lnBayesError()),
            verdict(estimate)));
    return facts;
  }

  /** The priors and the method, by name. */
  static Map<String, String> assumptions(Measurement measurement) {
    Priors priors = measurement.priors();
    Method method = measurement.method();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Chirp mass", uniform(priors.chirpMass()));
    facts.put("Mass ratio", uniform(priors.massRatio()));
    facts.put("Heavier body's spin", uniform(priors.spin1z()));
    facts.put("Lighter body's spin", uniform(priors.spin2z()));
    facts.put("Model's eccentricity at 20 Hz", uniform(priors.eccentricity()) + ", against 0");
    facts.put(
        "Distance",
        "uniform in volume from %s to %s Mpc"
            .formatted(
                Require.plain(priors.distance().low()), Require.plain(priors.distance().high())));
    facts.put("Time", "uniform within " + Require.plain(priors.timeWindow()) + " s");
    facts.put("Angles", "isotropic");
    facts.put(
        "Model",
        "%s, harmonics %s, from %s Hz"
            .formatted(
                method.model().dynamics(),
                method.harmonics().equals(EventLikelihood.ALL_HARMONICS)
                    ? "up to 16"
                    : method.harmonics().stream().sorted().toList(),
                Require.plain(method.lowFrequency())));
    facts.put(
        "Sampler", "seed %d, effort %s".formatted(method.seed(), Require.plain(method.effort())));
    return facts;
  }

  private static String verdict(Estimate estimate) {
    return estimate.favoursEccentricity()
        ? "the data favour an eccentric orbit"
        : estimate.lnBayes() > 1
            ? "the data lean to an eccentric orbit, but weakly"
            : "no evidence for eccentricity";
  }

  /** With as many decimals as show two digits of its width. */
  private static String interval(Credible value) {
    int decimals = (int) Math.max(0, Math.min(6, 1 - Math.floor(Math.log10(value.width()))));
    return Wording.fixed(value.median(), decimals)
        + " ("
        + Wording.fixed(value.lower(), decimals)
        + " to "
        + Wording.fixed(value.upper(), decimals)
        + ")";
  }

  private static String uniform(Range range) {
    return range.low() == range.high()
        ? Require.plain(range.low())
        : String.format(Locale.ROOT, "uniform from %.4g to %.4g", range.low(), range.high());
  }
}
