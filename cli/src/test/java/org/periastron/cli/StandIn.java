package org.periastron.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.apache.commons.io.input.InfiniteCircularInputStream;

/**
 * Stands in for GraceDB, and for a webhook at /hook, on loopback. It refuses no repeat, so any
 * would show. The Python tests run it too, for ligo-gracedb, and read what it was sent from
 * /requests.
 */
public final class StandIn implements AutoCloseable {
  /** What a fault may give in place of a code: the request is carried out, and never answered. */
  static final int LOST = -1;

  /** The answer never ends. */
  static final int HUGE = -2;

  /** No fault. */
  static final int NONE = 0;

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern PART =
      Pattern.compile(
          "\r\nContent-Disposition: form-data; name=\"(\\w+)\"(?:; filename=\"(.*?)\")?(.*?)\r\n\r\n(.*)\r\n",
          Pattern.DOTALL);

  final List<Request> done = new CopyOnWriteArrayList<>();
  final List<String> pipelines =
      new CopyOnWriteArrayList<>(List.of("pycbc", "gstlal", "Periastron"));
  volatile ToIntFunction<Request> fault = request -> NONE;

  /** If set, a request without this token is anonymous: it may read, and may not write. */
  volatile String wantedToken;

  /** If not, events are made with no rate, and the answer is still 201. */
  volatile boolean parses = true;

  volatile String retryAfter = "0";
  private final HttpServer server;

  /** A file's part is given as its content, and as NAME.filename and NAME.type. */
  record Request(
      String method,
      String path,
      Map<String, String> headers,
      Map<String, List<String>> fields,
      String body) {
    String field(String name) {
      return String.join(",", fields.getOrDefault(name, List.of()));
    }

    boolean creates() {
      return method.equals("POST") && path.equals("/api/events/");
    }
  }

  StandIn(int port) throws IOException {
    this(HttpServer.create(new InetSocketAddress("127.0.0.1", port), 0));
  }

  private StandIn(HttpServer server) {
    this.server = server;
    server.createContext("/", this::answer);
    server.setExecutor(Executors.newCachedThreadPool());
    server.start();
  }

  /** One that wants a client certificate. */
  static StandIn secure(SSLContext tls) throws IOException {
    HttpsServer server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.setHttpsConfigurator(
        new HttpsConfigurator(tls) {
          @Override
          public void configure(HttpsParameters parameters) {
            SSLParameters strict = tls.getDefaultSSLParameters();
            strict.setNeedClientAuth(true);
            parameters.setSSLParameters(strict);
          }
        });
    return new StandIn(server);
  }

  /** Prints its address, and serves until its input ends. */
  public static void main(String[] args) throws IOException {
    System.out.println(new StandIn(0).address(""));
    System.in.readAllBytes();
    System.exit(0);
  }

  int port() {
    return server.getAddress().getPort();
  }

  String address(String path) {
    return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:" + port() + path;
  }

  /** Event n is named Tn, from 1. */
  List<Request> events() {
    return done.stream().filter(Request::creates).toList();
  }

  List<Request> sent(String method, String path) {
    return done.stream()
        .filter(request -> request.method.equals(method) && request.path.equals(path))
        .toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      Request request = read(exchange);
      int failure = fault.applyAsInt(request);
      if (failure == HUGE) {
        done.add(request);
        exchange.sendResponseHeaders(200, 0);
        // It ends when the client hangs up.
        new InfiniteCircularInputStream(new byte[] {' '}).transferTo(exchange.getResponseBody());
      }
      if (isAnonymous(request) && !request.method.equals("GET")) {
        failure = 403;
      }
      Object answer = failure > 0 ? "refused " + request.path + request.headers : carryOut(request);
      exchange.getResponseHeaders().set("Retry-After", retryAfter);
      if (failure != LOST) {
        byte[] body = JSON.writeValueAsBytes(answer);
        exchange.getResponseHeaders().set("Content-Type", "application/json");
        exchange.sendResponseHeaders(
            failure > 0 ? failure : answer == null ? 404 : request.method.equals("GET") ? 200 : 201,
            body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }

  private synchronized Object carryOut(Request request) {
    String[] parts = request.path.split("/");
    if (request.path.equals("/requests")) {
      return done;
    }
    if (!request.method.equals("GET")) {
      done.add(request);
      return request.creates() ? event(events().size()) : Map.of();
    }
    if (request.path.equals("/api/user-info/")) {
      return Map.of("username", isAnonymous(request) ? "AnonymousUser" : "robot");
    }
    if (parts.length < 4) {
      return request.path.equals("/api/") ? root() : null;
    }
    if (parts.length > 4) {
      return Map.of(
          "log",
          sent("POST", request.path).stream()
              .map(entry -> Map.of("comment", entry.field("comment")))
              .toList());
    }
    int number =
        events().stream().map(event -> event.field("content_id")).toList().indexOf(parts[3]) + 1;
    return number == 0 ? null : event(number);
  }

  private Object event(int number) {
    Request made = events().get(number - 1);
    boolean labelled = !sent("PUT", "/api/events/T" + number + "/labels/PASTRO_READY").isEmpty();
    return JSON.createObjectNode()
        .put("graceid", "T" + number)
        .put("group", made.field("group"))
        .put("search", made.field("search"))
        .put("offline", made.field("offline").equals("True"))
        .put("far", parses ? Double.valueOf(1e-8) : null)
        .putPOJO("warnings", parses ? List.of() : List.of("Could not extract coinc inspiral table"))
        .putPOJO("labels", labelled ? List.of("PASTRO_READY") : List.of());
  }

  private boolean isAnonymous(Request request) {
    return wantedToken != null
        && !("Bearer " + wantedToken).equals(request.headers.get("authorization"));
  }

  private Object root() {
    String events = address("/api/events/");
    return Map.of(
        "links", Map.of("events", events, "user-info", address("/api/user-info/")),
        "templates",
            Map.of(
                "event-detail-template", events + "{graceid}",
                "event-log-template", events + "{graceid}/log/",
                "event-label-template", events + "{graceid}/labels/{label}"),
        "groups", List.of("CBC", "Test"),
        "pipelines", pipelines,
        "searches", List.of("AllSky", "EarlyWarning", "MDC"),
        "labels", List.of("PASTRO_READY", "EARLY_WARNING"));
  }

  private static Request read(HttpExchange exchange) throws IOException {
    Map<String, String> headers = new TreeMap<>();
    exchange
        .getRequestHeaders()
        .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values.get(0)));
    String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    String[] type = headers.getOrDefault("content-type", "").split("boundary=");
    Map<String, List<String>> fields = new TreeMap<>();
    for (String text : type.length < 2 ? new String[0] : body.split("--" + type[1])) {
      Matcher part = PART.matcher(text);
      if (part.matches()) {
        fields.computeIfAbsent(part.group(1), name -> new ArrayList<>()).add(part.group(4));
        if (part.group(2) != null) {
          fields.put(part.group(1) + ".filename", List.of(part.group(2)));
          fields.put(part.group(1) + ".type", List.of(part.group(3).strip()));
        }
      }
    }
    return new Request(
        exchange.getRequestMethod(),
        exchange.getRequestURI().getPath(),
        headers,
        fields,
        type.length < 2 ? body : "");
  }
}
