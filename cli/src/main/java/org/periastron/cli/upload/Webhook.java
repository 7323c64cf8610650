package org.periastron.cli.upload;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.Optional;
import org.periastron.search.measurement.Event;
import org.periastron.search.measurement.Measurement;

/**
 * Posts each event's own message, with an {@code action}. Nothing can be looked up there, so a post
 * whose answer was lost comes again, the same to the byte and with the same {@code
 * Idempotency-Key}.
 */
public final class Webhook extends Destination {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Http http;

  /** The credentials should say only whom to trust. */
  public Webhook(String address, Credentials credentials) {
    http = new Http("--webhook", address, credentials, true);
  }

  @Override
  String name() {
    return "The webhook at " + http.origin();
  }

  @Override
  String identity() {
    return http.base.toString();
  }

  @Override
  void connect() {}

  @Override
  String create(Event event, Optional<String> replaces)
      throws IOException, Refusal, InterruptedException {
    post(body(event, replaces.isPresent() ? "revised" : "new"));
    return event.candidate().id();
  }

  @Override
  void revise(Event event, String sent) throws IOException, Refusal, InterruptedException {
    post(body(event, "revised"));
  }

  @Override
  void demote(Event event, String sent) throws IOException, Refusal, InterruptedException {
    post(body(event, "demoted"));
  }

  /**
   * The body is still a candidate, so that a receiver which knows nothing of measurements can read
   * it.
   */
  @Override
  void attach(Event event, String sent, Measurement measurement, String message)
      throws IOException, Refusal, InterruptedException {
    post(body(event, "measured").set("measurement", JSON.readTree(message)));
  }

  private static ObjectNode body(Event event, String action) throws IOException {
    return ((ObjectNode) JSON.readTree(event.message()))
        .put("action", action)
        .put("offline", isOld(event.candidate()));
  }

  private void post(ObjectNode json) throws IOException, Refusal, InterruptedException {
    byte[] body = JSON.writeValueAsBytes(json);
    http.send(
        HttpRequest.newBuilder(http.base)
            .header("Content-Type", "application/json")
            .header("Idempotency-Key", "\"" + Ledger.checksum(body) + "\"")
            .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
  }
}
