package org.periastron.cli.live;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.periastron.cli.results.Subscription;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.MeasurementMessages;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.StrainMessages;
import org.periastron.formats.text.TextFile;
import org.periastron.search.SearchSettings;

/** Serves the live page on loopback. Having no password, it answers only to loopback's names. */
public final class LiveServer implements AutoCloseable {

  /** A page of another site can point its own name at loopback, but cannot send one of these. */
  private static final Pattern OWN_HOST =
      Pattern.compile("(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d+)?");

  /** So many records of each topic are read again at the start. */
  private static final int REWOUND = 4 * SearchStatus.MOST_EVENTS;

  private static final String HTML = "text/html";
  private static final String TEXT = "text/plain";

  private final KafkaSettings kafka;
  private final SearchStatus status;
  private final LivePage page;
  private final HttpServer server;
  private final ExecutorService workers = Executors.newFixedThreadPool(4);
  private final Subscription<byte[]> records;

  /**
   * Starts to answer at once.
   *
   * @param port 0 for any that is free
   * @param present the topics that Kafka has
   * @throws BadInputException if the port is taken
   */
  public LiveServer(int port, KafkaSettings kafka, Set<String> present, SearchSettings settings)
      throws IOException {
    this.kafka = kafka;
    try {
      server =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    } catch (BindException e) {
      throw new BadInputException(
          "--serve: port " + port + " cannot be used: " + e.getMessage(), e);
    }
    status = new SearchStatus(settings);
    page = new LivePage(status, kafka.searchName());
    List<String> topics =
        Stream.of(
                kafka.strainTopic(),
                kafka.progressTopic(),
                kafka.loadTopic(),
                kafka.warningsTopic(),
                kafka.candidatesTopic(),
                kafka.singlesTopic(),
                kafka.measurementsTopic())
            .filter(present::contains)
            .toList();
    records = Subscription.ofBytes(kafka, topics);
    topics.forEach(topic -> records.rewind(topic, REWOUND));
    server.createContext("/", this::answer);
    server.setExecutor(workers);
    server.start();
  }

  public String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  /** Takes in what comes within a tenth of a second. */
  public void poll() throws InterruptedException {
    for (ConsumerRecord<String, byte[]> record : records.poll()) {
      try {
        take(
            record.topic(),
            Objects.requireNonNullElse(record.value(), new byte[0]),
            Instant.ofEpochMilli(record.timestamp()));
      } catch (IllegalArgumentException damaged) {
        // The terminal reports a damaged result, and the job a damaged segment.
      }
    }
    Instant now = Instant.now();
    status.trends.add(now, () -> status.detectors(now));
  }

  @Override
  public void close() {
    server.stop(0);
    workers.shutdownNow();
    records.close();
  }

  private void take(String topic, byte[] value, Instant written) {
    if (topic.equals(kafka.strainTopic())) {
      status.add(StrainMessages.decode(value), written);
      return;
    }
    String message = new String(value, StandardCharsets.UTF_8);
    if (topic.equals(kafka.progressTopic())) {
      status.add(ResultMessages.progress(message));
    } else if (topic.equals(kafka.loadTopic())) {
      status.add(ResultMessages.load(message), written);
    } else if (topic.equals(kafka.measurementsTopic())) {
      status.measurements.add(MeasurementMessages.measurement(message));
    } else {
      status.add(CandidateMessages.candidate(message));
    }
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      if (!OWN_HOST
          .matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Host")))
          .matches()) {
        send(exchange, 403, TEXT, "Open this page as " + address());
      } else if (!exchange.getRequestMethod().equals("GET")) {
        exchange.sendResponseHeaders(405, -1);
      } else {
        route(exchange);
      }
    }
  }

  private void route(HttpExchange exchange) throws IOException {
    switch (exchange.getRequestURI().getPath()) {
      case "/" -> send(exchange, 200, HTML, page.whole());
      case LivePage.STATUS -> send(exchange, 200, HTML, page.status().render());
      case LivePage.SCRIPT ->
          send(exchange, 200, "text/javascript", TextFile.resource(LiveServer.class, "live.js"));
      case LivePage.EVENT -> {
        Optional<String> found =
            Optional.ofNullable(exchange.getRequestURI().getRawQuery())
                .flatMap(id -> page.event(URLDecoder.decode(id, StandardCharsets.UTF_8)));
        send(
            exchange,
            found.isPresent() ? 200 : 404,
            found.isPresent() ? HTML : TEXT,
            found.orElse("That is not among the recent events."));
      }
      default -> send(exchange, 404, TEXT, "There is no such page.");
    }
  }

  private static void send(HttpExchange exchange, int code, String type, String text)
      throws IOException {
    byte[] body = text.getBytes(StandardCharsets.UTF_8);
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    exchange.sendResponseHeaders(code, body.length);
    exchange.getResponseBody().write(body);
  }
}
