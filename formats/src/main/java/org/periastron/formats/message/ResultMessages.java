package org.periastron.formats.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** What the search sends out, each as one line of JSON. Readers skip unknown fields. */
public final class ResultMessages {

  private ResultMessages() {}

  public static String encode(Trigger trigger) {
    return toJson(trigger).toString();
  }

  public static Trigger trigger(String message) {
    return trigger(Json.parse(message, MessageKind.TRIGGER));
  }

  static ObjectNode toJson(Trigger trigger) {
    Template template = trigger.template();
    ObjectNode json =
        Json.message(MessageKind.TRIGGER)
            .put("id", trigger.id())
            .put("detector", trigger.detector());
    Json.withTime(json, trigger.time()).put("template_id", template.id());
    return withParameters(
            json, template.binary(), template.eccentricity(), template.referenceFrequency())
        .put("snr", trigger.snr())
        .put("phase", trigger.phase())
        .put("snr_dominant", trigger.snrDominant())
        .put("mean_anomaly", trigger.meanAnomaly())
        .put("reduced_chisq", trigger.reducedChisq())
        .put("chisq_dof", trigger.chisqDof())
        .put("reweighted_snr", trigger.reweightedSnr())
        .put("trials_hz", trigger.trialsHertz())
        .put("sigmasq", trigger.sigmaSquared());
  }

  /** Adds the columns of a bank's row. */
  static ObjectNode withParameters(
      ObjectNode json, Binary binary, double eccentricity, double referenceFrequency) {
    return json.put("mass1", binary.mass1())
        .put("mass2", binary.mass2())
        .put("spin1z", binary.spin1z())
        .put("spin2z", binary.spin2z())
        .put("eccentricity", eccentricity)
        .put("f_ref", referenceFrequency);
  }

  static Binary binary(JsonNode json) {
    return new Binary(
        Json.number(json, "mass1"),
        Json.number(json, "mass2"),
        Json.number(json, "spin1z"),
        Json.number(json, "spin2z"));
  }

  /** The fields of the harmonics, of the signal test and of the sensitivity may be absent. */
  static Trigger trigger(JsonNode json) {
    Binary binary = binary(json);
    Template template =
        new Template(
            Json.integer(json, "template_id"),
            binary,
            Json.number(json, "eccentricity"),
            Json.number(json, "f_ref", Template.USUAL_REFERENCE_FREQUENCY));
    double snr = Json.number(json, "snr");
    return new Trigger(
        Json.text(json, "detector"),
        Json.time(json),
        template,
        snr,
        Json.number(json, "phase"),
        Json.number(json, "snr_dominant", snr),
        Json.number(json, "mean_anomaly", 0),
        Json.number(json, "reduced_chisq", 1),
        (int) Json.number(json, "chisq_dof", 0),
        Json.number(json, "trials_hz", 1),
        Json.number(json, "sigmasq", 0));
  }

  public static String encode(Progress progress) {
    return Json.withTime(
            Json.message(MessageKind.PROGRESS).put("detector", progress.detector()),
            progress.searchedUntil())
        .put("triggers", progress.triggers())
        .put("ended", progress.ended())
        .toString();
  }

  public static Progress progress(String message) {
    JsonNode json = Json.parse(message, MessageKind.PROGRESS);
    return new Progress(
        Json.text(json, "detector"),
        Json.time(json),
        Json.whole(json, "triggers"),
        Json.flag(json, "ended"));
  }

  public static String encode(SliceLoad load) {
    return Json.message(MessageKind.LOAD)
        .put("slice", load.slice())
        .put("slices", load.slices())
        .put("real_time_share", load.realTimeShare())
        .toString();
  }

  public static SliceLoad load(String message) {
    JsonNode json = Json.parse(message, MessageKind.LOAD);
    return new SliceLoad(
        Json.integer(json, "slice"),
        Json.integer(json, "slices"),
        Json.number(json, "real_time_share"));
  }

  /** Any message that has been encoded here, with the name of its search unless that is empty. */
  public static String named(String message, String searchName) {
    if (searchName.isEmpty()) {
      return message;
    }
    String field = Json.MAPPER.createObjectNode().put("search_name", searchName).toString();
    return message.substring(0, message.lastIndexOf('}')) + "," + field.substring(1);
  }

  /** Says why a record of strain was not searched. */
  public static String rejection(String topic, int partition, long offset, String reason) {
    return Json.message(MessageKind.REJECTION)
        .put("topic", topic)
        .put("partition", partition)
        .put("offset", offset)
        .put("reason", reason)
        .toString();
  }
}
