package org.periastron.cli.upload;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.periastron.cli.report.MeasurementWords;
import org.periastron.formats.export.CoincXml;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.text.Words;
import org.periastron.search.measurement.Event;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;

/**
 * GraceDB's REST interface, as ligo-gracedb 2.16 uses it, with what GWCelery expects of a pipeline.
 * An event is looked up by the checksum of its file before it is made, and a log entry by its
 * words.
 */
public final class GraceDb extends Destination {
  private static final String PIPELINE = "periastron";
  private static final String PASTRO_READY = "PASTRO_READY";
  private static final String EARLY_WARNING = "EARLY_WARNING";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A server that cannot look a checksum up answers with the second. */
  private static final Set<Integer> NOT_THERE = Set.of(404, 400);

  private final Http http;
  private final Filing filing;
  private final Consumer<String> notes;
  private JsonNode root = JSON.createObjectNode();
  private String pipeline = PIPELINE;

  /**
   * How events are filed.
   *
   * @param search that of all but the early warnings
   * @param offline whether they are of archived data, and so must start no alert
   */
  public record Filing(String group, String search, boolean offline) {}

  /** For the address of its API. Notes are told of an event that was made but not completed. */
  public GraceDb(String address, Credentials credentials, Filing filing, Consumer<String> notes) {
    http = new Http("--gracedb", address.endsWith("/") ? address : address + "/", credentials);
    this.filing = filing;
    this.notes = notes;
  }

  @Override
  String name() {
    return "GraceDB at " + http.origin();
  }

  @Override
  String identity() {
    return http.base + " " + filing.group;
  }

  @Override
  void connect() throws IOException, Refusal, InterruptedException {
    root = parse(http.send(get(http.base)));
    if (!root.path("links").has("events")) {
      throw new Refusal("this is not the root of its API, whose address ends in /api/");
    }
    pipeline =
        listed("pipelines").stream()
            .filter(PIPELINE::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    new Refusal(
                        "it has no pipeline "
                            + PIPELINE
                            + ". Its administrators must add that, since no other name will be used"));
    requireListed("groups", filing.group);
    requireListed("searches", filing.search);
  }

  @Override
  String create(Event event, Optional<String> replaces)
      throws IOException, Refusal, InterruptedException {
    Candidate candidate = event.candidate();
    byte[] coinc = CoincXml.of(candidate);
    String contentId = Ledger.checksum(coinc).toString();
    Optional<String> earlier =
        http.find(get(address("event-detail-template", contentId)), NOT_THERE);
    JsonNode made =
        parse(
            earlier.isPresent() ? earlier.get() : http.send(creation(candidate, coinc, contentId)));
    String id = made.path("graceid").asText();
    if (!id.matches("\\w{1,40}")) {
      throw new Http.Busy("its answer names no event", true, 0);
    }
    try {
      classify(
          candidate,
          id,
          earlier.isPresent(),
          made.path("labels").toString().contains(PASTRO_READY));
      if (replaces.isPresent()) {
        logOnce(replaces.get(), "Superseded by " + id + ", a better template of the same event.");
      }
    } catch (Refusal refusal) {
      notes.accept(
          name() + " took " + id + ", but refused what goes with it: " + refusal.getMessage());
    }
    return id;
  }

  @Override
  void revise(Event event, String sent) throws IOException, Refusal, InterruptedException {
    Candidate candidate = event.candidate();
    String comment = "Ranked again, and significant: " + rate(candidate);
    if (!isLogged(sent, comment)) {
      http.send(
          withCoinc(new Form(), CoincXml.of(candidate))
              .request("PUT", address("event-detail-template", sent)));
      log(sent, comment, withProbabilities(new Form(), candidate));
    }
  }

  @Override
  void demote(Event event, String sent) throws IOException, Refusal, InterruptedException {
    logOnce(sent, "Demoted, and no longer significant: " + rate(event.candidate()));
  }

  @Override
  void attach(Event event, String sent, Measurement measurement, String message)
      throws IOException, Refusal, InterruptedException {
    String comment =
        "Measured by Periastron: eccentricity %s, ln B %s."
                .formatted(
                    MeasurementWords.eccentricity(measurement),
                    MeasurementWords.lnBayes(measurement))
            + measurement.cautions().stream()
                .map(caution -> " " + caution)
                .collect(Collectors.joining());
    if (!isLogged(sent, comment)) {
      log(
          sent,
          comment,
          new Form()
              .field("tagname", "pe")
              .file(
                  "upload",
                  PIPELINE + ".measurement.json",
                  "application/json",
                  message.getBytes(StandardCharsets.UTF_8)));
    }
  }

  private HttpRequest.Builder creation(Candidate candidate, byte[] coinc, String contentId)
      throws Refusal {
    Form form =
        new Form()
            .field("group", filing.group)
            .field("pipeline", pipeline)
            .field("offline", filing.offline ? "True" : "False")
            .field("content_id", contentId)
            .field(
                "search",
                candidate.isWarning() && !filing.search.equals("MDC")
                    ? "EarlyWarning"
                    : filing.search);
    if (candidate.isWarning()) {
      form.field("labels", EARLY_WARNING);
    }
    return withCoinc(form, coinc)
        .request("POST", resolve(root.path("links").path("events").asText()));
  }

  /**
   * GWCelery sends no alert until p_astro is logged and labelled. The Gaussian statistic has none.
   */
  private void classify(Candidate candidate, String id, boolean mayBeLogged, boolean labelled)
      throws IOException, Refusal, InterruptedException {
    if (candidate.origin() == null) {
      return;
    }
    String comment = "Source classification by Periastron";
    if (!mayBeLogged || !isLogged(id, comment)) {
      log(id, comment, withProbabilities(new Form(), candidate));
    }
    if (!labelled) {
      String template = template("event-label-template", id).replace("{label}", PASTRO_READY);
      http.send(HttpRequest.newBuilder(resolve(template)).PUT(HttpRequest.BodyPublishers.noBody()));
    }
  }

  private void logOnce(String id, String comment)
      throws IOException, Refusal, InterruptedException {
    if (!isLogged(id, comment)) {
      log(id, comment, new Form());
    }
  }

  private boolean isLogged(String id, String comment)
      throws IOException, Refusal, InterruptedException {
    String log = http.find(get(address("event-log-template", id)), NOT_THERE).orElse("{}");
    return parse(log).findValuesAsText("comment").contains(comment);
  }

  private void log(String id, String comment, Form form)
      throws IOException, Refusal, InterruptedException {
    http.send(form.field("comment", comment).request("POST", address("event-log-template", id)));
  }

  private static Form withCoinc(Form form, byte[] coinc) {
    return form.file("eventFile", "coinc.xml", "application/xml", coinc);
  }

  private static Form withProbabilities(Form form, Candidate candidate) {
    Origin origin = candidate.origin();
    return origin == null
        ? form
        : form.field("tagname", "p_astro")
            .file(
                "upload",
                PIPELINE + ".p_astro.json",
                "application/json",
                CandidateMessages.probabilities(origin).getBytes(StandardCharsets.UTF_8));
  }

  private static String rate(Candidate candidate) {
    Double hertz = candidate.farHertz();
    return "revision "
        + candidate.revision()
        + " of "
        + candidate.id()
        + " has "
        + (hertz == null
            ? "no false-alarm rate."
            : String.format(Locale.ROOT, "a false-alarm rate of %.3g Hz.", hertz));
  }

  private List<String> listed(String kind) {
    return root.path(kind).valueStream().map(JsonNode::asText).toList();
  }

  private void requireListed(String kind, String wanted) throws Refusal {
    if (!listed(kind).contains(wanted)) {
      throw new Refusal("its " + kind + " are " + listed(kind) + ", and " + wanted + " is not one");
    }
  }

  private URI address(String template, String id) throws Refusal {
    return resolve(template(template, id));
  }

  private String template(String name, String id) {
    return root.path("templates").path(name).asText().replace("{graceid}", id);
  }

  private URI resolve(String link) throws Refusal {
    try {
      URI address = http.base.resolve(link);
      if (!link.isEmpty() && address.getHost() != null && address.getScheme().startsWith("http")) {
        return address;
      }
    } catch (IllegalArgumentException malformed) {
      // It is refused below.
    }
    throw new Refusal("its API gives the address " + Words.quoted(link) + ", which cannot be used");
  }

  private static HttpRequest.Builder get(URI address) {
    return HttpRequest.newBuilder(address).header("Accept", "application/json");
  }

  private static JsonNode parse(String answer) throws Refusal {
    try {
      return JSON.readTree(answer);
    } catch (JsonProcessingException e) {
      throw new Refusal("its answer is not JSON; the address of the API ends in /api/");
    }
  }
}
