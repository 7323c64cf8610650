package org.periastron.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.periastron.waveform.SharedData;

/**
 * Apache's distribution of Flink, started by its own scripts as a recipe says. Only hosts, ports
 * and folders are changed. Flink's Prometheus reporter listens on every interface, so its twin,
 * which pushes the same names, takes its place.
 */
final class Distribution implements AutoCloseable {
  private static final Path HOME = SharedData.checkout().resolve("target/flink/pyflink");
  private static final String LOOPBACK = "127.0.0.1";

  /** The names of the metrics that have been pushed. */
  final Set<String> metrics = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final String kafka;
  private final int restPort = freePort();
  private final int rpcPort = freePort();
  private final int zooKeeperPort = freePort();
  private final HttpServer gateway;
  private final HttpClient http = HttpClient.newHttpClient();
  private final Map<String, Process> running = new HashMap<>();

  Distribution(Path folder, String kafka) throws IOException {
    assertThat(HOME).as("the distribution, which .ci/run fetches").isDirectory();
    this.folder = folder;
    this.kafka = kafka;
    Files.copy(
        Recipe.DEPLOY.resolve("target/cluster/periastron-job.jar"),
        Files.createDirectories(HOME.resolve("usrlib")).resolve("periastron-job.jar"),
        StandardCopyOption.REPLACE_EXISTING);
    Files.writeString(
        Files.createDirectories(folder.resolve("conf")).resolve("zoo.cfg"),
        here(Files.readString(Recipe.DEPLOY.resolve("docker/conf/zoo.cfg")))
            + "clientPortAddress="
            + LOOPBACK);
    gateway = HttpServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
    gateway.createContext(
        "/",
        exchange -> {
          metrics.addAll(
              metricsIn(
                  new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
          exchange.sendResponseHeaders(202, -1);
          exchange.close();
        });
    gateway.start();
  }

  static Set<String> metricsIn(String text) {
    return Pattern.compile("flink_\\w+")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  /** Writes its settings, and starts two TaskManagers. */
  void prepare(Recipe recipe) throws IOException {
    Map<String, Object> settings = new TreeMap<>();
    recipe.settings().forEach((key, value) -> settings.put(key, here(value)));
    Stream.of(
            "jobmanager.rpc.address",
            "jobmanager.bind-host",
            "taskmanager.host",
            "taskmanager.bind-host",
            "rest.address",
            "rest.bind-address")
        .forEach(key -> settings.put(key, LOOPBACK));
    settings.put("rest.port", restPort);
    settings.put("jobmanager.rpc.port", rpcPort);
    settings.put("io.tmp.dirs", folder);
    settings.put("env.pid.dir", folder);
    String reporter = "metrics.reporter.prometheus.";
    settings.compute(
        reporter + "factory.class",
        (key, name) ->
            String.valueOf(name).replace("ReporterFactory", "PushGatewayReporterFactory"));
    settings.remove(reporter + "port");
    settings.put(reporter + "hostUrl", "http://" + LOOPBACK + ":" + gateway.getAddress().getPort());
    settings.put(reporter + "jobName", "test");
    settings.put(reporter + "interval", "5 SECONDS");
    StringBuilder text = new StringBuilder(Files.readString(HOME.resolve("conf/config.yaml")));
    settings.forEach((key, value) -> text.append("\n" + key + ": " + value));
    Files.writeString(folder.resolve("conf/config.yaml"), text);
    Files.writeString(folder.resolve("conf/log4j-console.properties"), recipe.logging());
    start("taskmanager-1", List.of("taskmanager.sh", "start-foreground"));
    start("taskmanager-2", List.of("taskmanager.sh", "start-foreground"));
  }

  /** With some of Flink's own flags before the recipe's arguments. */
  void startJobManager(Recipe recipe, String... flags) throws IOException {
    start(
        "jobmanager",
        Stream.of(
                List.of("standalone-job.sh", "start-foreground"),
                List.of(flags),
                recipe.arguments())
            .flatMap(List::stream)
            .map(this::here)
            .toList());
  }

  void start(String name, List<String> script) throws IOException {
    List<String> command = new ArrayList<>(script);
    command.set(0, HOME.resolve("bin").resolve(script.get(0)).toString());
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(
                ProcessBuilder.Redirect.appendTo(folder.resolve(name + ".log").toFile()));
    builder.environment().put("FLINK_CONF_DIR", folder.resolve("conf").toString());
    builder.environment().put("FLINK_LOG_DIR", folder.toString());
    if (!name.startsWith("taskmanager")) {
      // Only the filter gains more from the optimising compiler than it costs in so short a run.
      builder.environment().put("JVM_ARGS", "-XX:TieredStopAtLevel=1");
    }
    running.put(name, builder.start());
  }

  void kill(String... names) {
    for (String name : names) {
      Process process = Objects.requireNonNull(running.remove(name));
      // ZooKeeper's script stays as the parent of its Java.
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }

  String log(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".log"));
  }

  /**
   * Waits until the job has completed a checkpoint since its JobManager started. Returns its path.
   */
  String awaitCheckpoint() throws IOException, InterruptedException {
    String job = "/jobs/" + await("/jobs", "/jobs/0/id");
    await(job + "/checkpoints", "/latest/completed/id");
    return job;
  }

  /** Returns the savepoint's path. */
  String stop(String job) throws IOException, InterruptedException {
    HttpRequest stop =
        request(job + "/stop").POST(HttpRequest.BodyPublishers.ofString("{}")).build();
    return await(
        job + "/savepoints/" + send(stop).get("request-id").asText(), "/operation/location");
  }

  @Override
  public void close() {
    kill(running.keySet().toArray(String[]::new));
    gateway.stop(0);
  }

  private String await(String path, String pointer) throws IOException, InterruptedException {
    while (true) {
      for (Map.Entry<String, Process> process : running.entrySet()) {
        if (!process.getValue().isAlive()) {
          throw new AssertionError(log(process.getKey()));
        }
      }
      try {
        JsonNode value = send(request(path).build()).at(pointer);
        if (!value.isMissingNode()) {
          return value.asText();
        }
        Thread.sleep(300);
      } catch (ConnectException starting) {
        Thread.sleep(1000);
      }
    }
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create("http://" + LOOPBACK + ":" + restPort + path))
        .version(HttpClient.Version.HTTP_1_1);
  }

  private JsonNode send(HttpRequest request) throws IOException, InterruptedException {
    return new ObjectMapper()
        .readTree(http.send(request, HttpResponse.BodyHandlers.ofString()).body());
  }

  private String here(String text) {
    return text.replaceAll("kafka:\\d+", kafka)
        .replace("zookeeper:2181", LOOPBACK + ":" + zooKeeperPort)
        .replace("clientPort=2181", "clientPort=" + zooKeeperPort)
        .replaceAll(
            "(?<=file://|=)/state/|^/opt/periastron/", Matcher.quoteReplacement(folder + "/"));
  }

  static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
