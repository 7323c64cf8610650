package org.periastron.benchmarks.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import org.periastron.cli.local.LocalServers;
import org.periastron.formats.config.Config;
import org.periastron.formats.table.CsvBank;

/**
 * Six hours of two detectors through the whole job at full speed, with its heap and checkpoint each
 * half hour.
 */
public final class Soak {
  private static final int TEMPLATES = 1024;
  private static final int HALF_HOUR = 1800;

  private record Sizes(double whole, double ranking) {}

  private Soak() {}

  public static void run() throws Exception {
    Path bank = Speed.folder().resolve("bank.csv");
    CsvBank.write(bank, Bank.MIXED.templates(TEMPLATES, 0.3));
    try (LocalServers servers = new LocalServers(2, true);
        RunningJob job =
            new RunningJob(
                servers,
                bank,
                2,
                new Config.Flag("interval", "flink.checkpoint_interval_seconds", "2"))) {
      System.out.println(
          "hours  live heap (MB)  checkpoint (MB)  without the ranking's state (MB)");
      for (int half = 1; half <= 12; half++) {
        job.search(HALF_HOUR);
        Sizes checkpoint = nextCheckpoint(servers.flink().cluster().getRestAddress().join());
        System.out.printf(
            "%5.1f %15.0f %16.2f %33.2f%n",
            half / 2.0,
            JobSpeed.liveMegabytes(),
            checkpoint.whole / 1e6,
            (checkpoint.whole - checkpoint.ranking) / 1e6);
      }
    }
  }

  private static Sizes nextCheckpoint(URI rest) throws IOException, InterruptedException {
    long now = System.currentTimeMillis();
    String job = "/jobs/" + get(rest, "/jobs").at("/jobs/0/id").asText();
    String ranking =
        get(rest, job)
            .get("vertices")
            .valueStream()
            .filter(vertex -> vertex.get("name").asText().contains("Rank"))
            .findFirst()
            .orElseThrow()
            .get("id")
            .asText();
    while (true) {
      JsonNode latest = get(rest, job + "/checkpoints").at("/latest/completed");
      if (latest.path("trigger_timestamp").asLong() > now) {
        JsonNode tasks = get(rest, job + "/checkpoints/details/" + latest.get("id")).get("tasks");
        return new Sizes(
            latest.path("state_size").asDouble(), tasks.get(ranking).get("state_size").asDouble());
      }
      Thread.sleep(200);
    }
  }

  private static JsonNode get(URI rest, String path) throws IOException {
    try (InputStream in = rest.resolve(path).toURL().openStream()) {
      return new ObjectMapper().readTree(in);
    }
  }
}
