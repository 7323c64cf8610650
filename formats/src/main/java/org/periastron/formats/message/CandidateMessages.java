package org.periastron.formats.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.periastron.contract.Require;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.BestFit;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;

/**
 * Candidates, singles, warnings, and the background that they are ranked against, each as one line
 * of JSON.
 */
public final class CandidateMessages {
  private CandidateMessages() {}

  public static String encode(Candidate candidate) {
    ObjectNode json =
        Json.withTime(
                Json.message(MessageKind.CANDIDATE).put("id", candidate.id()), candidate.time())
            .put("network_snr", candidate.networkSnr())
            .put("ranking_statistic", candidate.rankingStatistic())
            .put("far_hz", candidate.farHertz())
            .put("far_is_upper_limit", candidate.farIsUpperLimit())
            .put("revision", candidate.revision());
    if (candidate.isSingle()) {
      json.put("far_is_extrapolated", true);
    }
    if (candidate.isWarning()) {
      json.put("seconds_before_merger", candidate.secondsBeforeMerger());
    }
    Optional.ofNullable(candidate.firstWarning()).ifPresent(id -> json.put("first_warning", id));
    Optional.ofNullable(candidate.origin()).ifPresent(origin -> put(json, origin));
    json.putArray("triggers")
        .addAll(candidate.triggers().stream().map(ResultMessages::toJson).toList());
    if (!candidate.followUp().detectors().isEmpty()) {
      json.putArray("detectors")
          .addAll(
              candidate.followUp().detectors().stream().map(CandidateMessages::toJson).toList());
      json.putArray("tracks")
          .addAll(candidate.followUp().tracks().stream().map(CandidateMessages::toJson).toList());
    }
    return json.toString();
  }

  public static Candidate candidate(String message) {
    return candidate(Json.parse(message, MessageKind.CANDIDATE));
  }

  static Candidate candidate(JsonNode json) {
    List<Trigger> triggers = Json.list(json, "triggers", ResultMessages::trigger);
    Require.that(
        triggers.size() >= 2 || json.path("far_is_extrapolated").asBoolean(),
        "a candidate's count of triggers",
        triggers.size(),
        "at least 2");
    return new Candidate(
        triggers,
        Json.number(json, "ranking_statistic"),
        json.path("far_hz").isNull()
            ? null
            : Double.valueOf(Require.between("far_hz", Json.number(json, "far_hz"), 1e-100, 1e100)),
        Json.flag(json, "far_is_upper_limit"),
        Json.integer(json, "revision"),
        json.has("detectors")
            ? new FollowUp(
                Json.list(json, "detectors", CandidateMessages::detector),
                Json.list(json, "tracks", CandidateMessages::track))
            : FollowUp.NONE,
        json.has("p_astro") ? origin(json) : null,
        Json.text(json, "id"),
        json.has("seconds_before_merger") ? Json.number(json, "seconds_before_merger") : 0,
        json.hasNonNull("first_warning") ? Json.text(json, "first_warning") : null);
  }

  public static String encode(BackgroundCurve curve) {
    return toJson(curve).toString();
  }

  public static BackgroundCurve background(String message) {
    return background(Json.parse(message, MessageKind.BACKGROUND));
  }

  static BackgroundCurve background(JsonNode json) {
    return new BackgroundCurve(
        Json.time(json),
        Json.number(json, "foreground_seconds"),
        Json.number(json, "background_seconds"),
        points(json),
        Json.whole(json, "candidate_messages"),
        Json.flag(json, "ended"),
        json.has("single_messages") ? Json.whole(json, "single_messages") : 0,
        json.has("warning_messages") ? Json.whole(json, "warning_messages") : 0);
  }

  static ObjectNode toJson(BackgroundCurve curve) {
    ObjectNode json =
        Json.withTime(Json.message(MessageKind.BACKGROUND), curve.rankedUntil())
            .put("foreground_seconds", curve.foregroundSeconds())
            .put("background_seconds", curve.backgroundSeconds())
            .put("candidate_messages", curve.candidateMessages())
            .put("ended", curve.ended());
    if (curve.singleMessages() > 0) {
      json.put("single_messages", curve.singleMessages());
    }
    if (curve.warningMessages() > 0) {
      json.put("warning_messages", curve.warningMessages());
    }
    return withPoints(json, curve.points());
  }

  static ObjectNode withPoints(ObjectNode json, List<BackgroundCurve.Point> points) {
    ArrayNode louder = json.putArray("louder");
    for (BackgroundCurve.Point point : points) {
      louder.addObject().put("ranking_statistic", point.statistic()).put("count", point.count());
    }
    return json;
  }

  static List<BackgroundCurve.Point> points(JsonNode json) {
    return Json.list(
        json,
        "louder",
        point ->
            new BackgroundCurve.Point(
                Json.number(point, "ranking_statistic"), Json.whole(point, "count")));
  }

  /** A candidate's {@code p_astro} by itself, as GWCelery reads it. */
  public static String probabilities(Origin origin) {
    return withProbabilities(Json.MAPPER.createObjectNode(), origin).toString();
  }

  private static ObjectNode withProbabilities(ObjectNode json, Origin origin) {
    return json.put("BNS", origin.bns())
        .put("NSBH", origin.nsbh())
        .put("BBH", origin.bbh())
        .put("Terrestrial", origin.terrestrial());
  }

  private static void put(ObjectNode json, Origin origin) {
    withProbabilities(json.putObject("p_astro"), origin);

    json.put("eccentric_evidence", origin.eccentricEvidence());
    Optional.ofNullable(origin.bestFit()).ifPresent(fit -> put(json, fit));
  }

  private static Origin origin(JsonNode json) {
    JsonNode odds = Json.object(json, "p_astro");
    return new Origin(
        Json.number(odds, "BNS"),
        Json.number(odds, "NSBH"),
        Json.number(odds, "BBH"),
        Json.number(odds, "Terrestrial"),
        json.hasNonNull("eccentric_evidence")
            ? Double.valueOf(Json.number(json, "eccentric_evidence"))
            : null,
        json.has("best_fit") ? bestFit(Json.object(json, "best_fit")) : null);
  }

  static void put(ObjectNode json, BestFit fit) {
    ResultMessages.withParameters(
            json.putObject("best_fit"), fit.binary(), fit.eccentricity(), fit.referenceFrequency())
        .put("network_snr", fit.networkSnr());
  }

  static BestFit bestFit(JsonNode json) {
    return new BestFit(
        ResultMessages.binary(json),
        Json.number(json, "eccentricity"),
        Json.number(json, "f_ref"),
        Json.number(json, "network_snr"));
  }

  private static ObjectNode toJson(FollowUp.Detector detector) {
    ObjectNode json = Json.MAPPER.createObjectNode().put("detector", detector.name());
    ObjectNode snr =
        Json.withTime(json.putObject("snr_series"), detector.snrStart())
            .put("sample_rate", FollowUp.SNR_RATE);
    Json.putFloats(snr, "real", detector.snrReal());
    Json.putFloats(snr, "imaginary", detector.snrImaginary());
    Json.putFloats(
        json.putObject("spectrum").put("spacing_hz", FollowUp.SPECTRUM_SPACING),
        "amplitude",
        detector.spectrum());
    Json.withTime(json.putObject("whitened_strain"), detector.strainStart())
        .put("sample_rate", StrainSegment.SAMPLE_RATE)
        .put(
            "float32_base64", Base64.getEncoder().encodeToString(Float32.bytes(detector.strain())));
    return json;
  }

  private static ObjectNode toJson(FollowUp.Track track) {
    ObjectNode json = Json.MAPPER.createObjectNode().put("harmonic", track.j());
    Json.putFloats(json, "seconds", track.seconds());
    Json.putFloats(json, "hz", track.hertz());
    return json;
  }

  private static FollowUp.Detector detector(JsonNode json) {
    JsonNode snr = Json.object(json, "snr_series");
    JsonNode strain = Json.object(json, "whitened_strain");
    return new FollowUp.Detector(
        Json.text(json, "detector"),
        Json.time(snr),
        Json.floats(snr, "real"),
        Json.floats(snr, "imaginary"),
        Json.floats(Json.object(json, "spectrum"), "amplitude"),
        Json.time(strain),
        Float32.values(Base64.getDecoder().decode(Json.text(strain, "float32_base64"))));
  }

  private static FollowUp.Track track(JsonNode json) {
    return new FollowUp.Track(
        Json.integer(json, "harmonic"), Json.floats(json, "seconds"), Json.floats(json, "hz"));
  }
}
