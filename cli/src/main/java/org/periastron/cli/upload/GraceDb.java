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
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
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
   * @param lowHertz where the templates start
   */
  public record Filing(String group, String search, boolean offline, double lowHertz) {}

  /** For the address of its API. Notes are told of what will keep an event from an alert. */
  public GraceDb(String address, Credentials credentials, Filing filing, Consumer<String> notes) {
    http =
        new Http("--gracedb", address.endsWith("/") ? address : address + "/", credentials, false);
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
    if (isAnonymous()) {
      throw new Refusal(
          "it does not know who you are; the token or certificate is missing, has expired, or is of another issuer");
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

  /** The server takes a bad token for no token, and may show anybody its root. */
  @Override
  boolean isAnonymous() throws IOException, Refusal, InterruptedException {
    String link = root.path("links").path("user-info").asText();
    try {
      return !link.isEmpty()
          && parse(http.send(get(resolve(link)))).path("username").asText().equals("AnonymousUser");
    } catch (Http.Denied denied) {
      return true;
    }
  }

  @Override
  boolean isOverdue(Candidate candidate) {
    return candidate.isWarning() && !isOffline(candidate) && age(candidate) > 0;
  }

  /** GWCelery reads an event's rate once, when its labels are complete. */
  @Override
  boolean needsNewEvent(Candidate candidate, double sent, double now) {
    return GwCelery.passesAThreshold(candidate, sent, now);
  }

  @Override
  String create(Event event, Optional<String> replaces)
      throws IOException, Refusal, InterruptedException {
    Candidate candidate = event.candidate();
    byte[] coinc = coinc(candidate);
    Optional<JsonNode> earlier = lookUp(coinc);
    if (earlier.isPresent() && !isFiledAsWanted(earlier.get(), candidate)) {
      // A rehearsal in another group has this checksum. A comment gives the file another.
      String comment =
          "<!-- %s %s %s -->\n"
              .formatted(
                  filing.group, search(candidate), isOffline(candidate) ? "offline" : "online");
      coinc = ArrayUtils.addAll(coinc, comment.getBytes(StandardCharsets.UTF_8));
      earlier = lookUp(coinc);
    }
    JsonNode made =
        earlier.isPresent() ? earlier.get() : parse(http.send(creation(candidate, coinc)));
    String id = made.path("graceid").asText();
    if (!id.matches("\\w{1,40}")) {
      throw new Http.Busy("its answer names no event", true, 0);
    }
    String warnings =
        made.path("warnings").isEmpty()
            ? ""
            : ", and warns: "
                + StringUtils.abbreviate(made.path("warnings").toString(), Http.LONGEST_QUOTE);
    if (made.path("far").isNull()) {
      throw new Refusal("it made " + id + " but read no rate from coinc.xml" + warnings);
    }
    if (!warnings.isEmpty()) {
      notes.accept(name() + " took " + id + warnings);
    }
    if (GwCelery.needsKagra(candidate)) {
      notes.accept(id + " has a trigger of K1, so GWCelery will start no alert for it");
    }
    classify(
        candidate, id, earlier.isPresent(), made.path("labels").toString().contains(PASTRO_READY));
    if (replaces.isPresent()) {
      logOnce(
          replaces.get(),
          "Superseded by " + id + ", a later revision of the same event.",
          new Form());
    }
    return id;
  }

  @Override
  void revise(Event event, String sent) throws IOException, Refusal, InterruptedException {
    replace(event.candidate(), sent, "Ranked again, and significant: ");
  }

  @Override
  void demote(Event event, String sent) throws IOException, Refusal, InterruptedException {
    replace(event.candidate(), sent, "Demoted, and no longer significant: ");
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
    logOnce(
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

  private void replace(Candidate candidate, String id, String why)
      throws IOException, Refusal, InterruptedException {
    String comment = why + rate(candidate);
    if (!isLogged(id, comment)) {
      if (candidate.farHertz() != null && !candidate.followUp().detectors().isEmpty()) {
        http.send(
            withCoinc(new Form(), coinc(candidate))
                .request("PUT", address("event-detail-template", id)));
      }
      log(id, comment, withProbabilities(new Form(), candidate));
    }
  }

  private byte[] coinc(Candidate candidate) {
    return CoincXml.without(
        candidate, filing.lowHertz, GwCelery.needsKagra(candidate) ? "" : GwCelery.KAGRA);
  }

  private Optional<JsonNode> lookUp(byte[] coinc)
      throws IOException, Refusal, InterruptedException {
    Optional<String> found =
        http.find(
            get(address("event-detail-template", Ledger.checksum(coinc).toString())), NOT_THERE);
    return found.isEmpty() ? Optional.empty() : Optional.of(parse(found.get()));
  }

  private boolean isFiledAsWanted(JsonNode event, Candidate candidate) {
    return event.path("group").asText(filing.group).equals(filing.group)
        && event.path("search").asText(search(candidate)).equals(search(candidate))
        && (isOffline(candidate) || !event.path("offline").asBoolean())
        && !event.path("far").isNull();
  }

  private boolean isOffline(Candidate candidate) {
    return filing.offline || isOld(candidate);
  }

  private String search(Candidate candidate) {
    return candidate.isWarning() && !filing.search.equals("MDC") ? "EarlyWarning" : filing.search;
  }

  private HttpRequest.Builder creation(Candidate candidate, byte[] coinc) throws Refusal {
    Form form =
        new Form()
            .field("group", filing.group)
            .field("pipeline", pipeline)
            .field("offline", isOffline(candidate) ? "True" : "False")
            .field("content_id", Ledger.checksum(coinc).toString())
            .field("search", search(candidate));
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

  private void logOnce(String id, String comment, Form form)
      throws IOException, Refusal, InterruptedException {
    if (!isLogged(id, comment)) {
      log(id, comment, form);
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
