package org.periastron.formats.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.periastron.search.likelihood.Fit;
import org.periastron.search.measurement.Credible;
import org.periastron.search.measurement.Estimate;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.measurement.Method;
import org.periastron.search.measurement.Quantity;
import org.periastron.search.sampling.Priors;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Range;

/**
 * A measurement as JSON: one line on Kafka and in measurements.jsonl, and indented in
 * measurement.json.
 */
public final class MeasurementMessages {
  private MeasurementMessages() {}

  public static String encode(Measurement measurement) {
    return toJson(measurement).toString();
  }

  public static String indented(Measurement measurement) {
    return toJson(measurement).toPrettyString();
  }

  public static Measurement measurement(String message) {
    return measurement(Json.parse(message, MessageKind.MEASUREMENT));
  }

  static Measurement measurement(JsonNode json) {
    JsonNode method = Json.object(json, "method");
    JsonNode priors = Json.object(json, "priors");
    return new Measurement(
        json.hasNonNull("id") ? Json.text(json, "id") : null,
        Json.time(json),
        Json.list(json, "detectors", JsonNode::asText),
        new Method(
            WaveformModel.named(Json.text(method, "model")),
            Json.list(method, "harmonics", JsonNode::asInt),
            Json.number(method, "low_frequency_hz"),
            Json.number(method, "effort"),
            Json.whole(method, "seed"),
            null),
        new Priors(
            range(priors, "chirp_mass"),
            range(priors, "mass_ratio"),
            range(priors, "spin1z"),
            range(priors, "spin2z"),
            range(priors, "model_eccentricity"),
            priors.has("distance") ? range(priors, "distance") : Range.ANY,
            Json.number(priors, "time_window_seconds")),
        Json.number(json, "ln_bayes_signal"),
        Json.flag(json, "signal") ? estimate(json) : null,
        Json.list(json, "cautions", JsonNode::asText));
  }

  private static ObjectNode toJson(Measurement measurement) {
    ObjectNode json = Json.message(MessageKind.MEASUREMENT);
    Optional.ofNullable(measurement.id()).ifPresent(id -> json.put("id", id));
    Json.withTime(json, measurement.time());
    measurement.detectors().forEach(json.putArray("detectors")::add);
    json.put("signal", measurement.estimate() != null)
        .put("ln_bayes_signal", measurement.lnBayesSignal());
    Optional.ofNullable(measurement.estimate()).ifPresent(estimate -> put(json, estimate));
    measurement.cautions().forEach(json.putArray("cautions")::add);
    Priors priors = measurement.priors();
    ObjectNode ranges = json.putObject("priors");
    put(ranges, "chirp_mass", priors.chirpMass());
    put(ranges, "mass_ratio", priors.massRatio());
    put(ranges, "spin1z", priors.spin1z());
    put(ranges, "spin2z", priors.spin2z());
    put(ranges, "model_eccentricity", priors.eccentricity());
    if (Double.isFinite(priors.distance().high())) {
      put(ranges, "distance", priors.distance());
    }
    ranges.put("time_window_seconds", priors.timeWindow());
    Method method = measurement.method();
    ObjectNode how = json.putObject("method").put("model", method.model().dynamics().toString());
    method.harmonics().stream().sorted().forEach(how.putArray("harmonics")::add);
    how.put("low_frequency_hz", method.lowFrequency())
        .put("effort", method.effort())
        .put("seed", method.seed());
    return json;
  }

  private static void put(ObjectNode json, Estimate estimate) {
    json.put("network_snr", estimate.bestFit().networkSnr())
        .put("ln_bayes_eccentric", estimate.lnBayes())
        .put("ln_bayes_eccentric_error", estimate.lnBayesError())
        .put("eccentricity_upper_limit", estimate.upperLimit())
        .put("f_ref", estimate.frequency());
    for (Quantity quantity : Quantity.values()) {
      Credible interval = estimate.of(quantity);
      json.putObject(quantity.toString())
          .put("median", interval.median())
          .put("lower", interval.lower())
          .put("upper", interval.upper());
    }
    json.put("effective_samples", estimate.effectiveSamples());
    CandidateMessages.put(json, estimate.bestFit());
    ArrayNode harmonics = json.putArray("harmonics");
    estimate
        .harmonics()
        .forEach(
            (j, snr) ->
                harmonics
                    .addObject()
                    .put("harmonic", j)
                    .put("expected_snr", snr.expected())
                    .put("snr", snr.measured()));
  }

  private static Estimate estimate(JsonNode json) {
    Map<Quantity, Credible> intervals = new EnumMap<>(Quantity.class);
    for (Quantity quantity : Quantity.values()) {
      JsonNode interval = Json.object(json, quantity.toString());
      intervals.put(
          quantity,
          new Credible(
              Json.number(interval, "median"),
              Json.number(interval, "lower"),
              Json.number(interval, "upper")));
    }
    Map<Integer, Fit.HarmonicSnr> harmonics = new TreeMap<>();
    for (JsonNode each : Json.list(json, "harmonics", node -> node)) {
      harmonics.put(
          Json.integer(each, "harmonic"),
          new Fit.HarmonicSnr(Json.number(each, "expected_snr"), Json.number(each, "snr")));
    }
    return new Estimate(
        intervals,
        Json.number(json, "eccentricity_upper_limit"),
        Json.number(json, "f_ref"),
        Json.number(json, "ln_bayes_eccentric"),
        Json.number(json, "ln_bayes_eccentric_error"),
        Json.integer(json, "effective_samples"),
        CandidateMessages.bestFit(Json.object(json, "best_fit")),
        harmonics);
  }

  private static void put(ObjectNode json, String name, Range range) {
    json.putObject(name).put("lower", range.low()).put("upper", range.high());
  }

  private static Range range(JsonNode json, String name) {
    return new Range(
        Json.number(Json.object(json, name), "lower"),
        Json.number(Json.object(json, name), "upper"));
  }
}
