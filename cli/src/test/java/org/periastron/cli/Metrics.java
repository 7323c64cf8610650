package org.periastron.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The metrics of the one running job of a cluster, as its dashboard gets them. */
record Metrics(URI rest) {
  /** By name. They are fetched in the background, so it asks until every operator's have come. */
  Map<String, Double> ofDetector(String detector) throws IOException, InterruptedException {
    String job = runningJob();
    Map<String, Double> values = new TreeMap<>();
    while (!values
        .keySet()
        .containsAll(
            List.of("recordsRejected", "gapSeconds", "leftOut", "realTimeShare", "triggers"))) {
      Thread.sleep(200);
      for (JsonNode vertex : get(job).get("vertices")) {
        String metrics = job + "/vertices/" + vertex.get("id").asText() + "/metrics";
        for (String id : get(metrics).findValuesAsText("id")) {
          if (id.contains(".detector." + detector + ".")) {
            values.put(
                id.substring(id.lastIndexOf('.') + 1),
                get(metrics + "?get=" + id).at("/0/value").asDouble());
          }
        }
      }
    }
    return values;
  }

  /** A savepoint cannot be taken while a slice is still computing its templates. */
  void awaitEveryTask() throws IOException, InterruptedException {
    String job = runningJob();
    while (!get(job)
        .get("vertices")
        .valueStream()
        .allMatch(vertex -> vertex.at("/tasks/RUNNING").equals(vertex.get("parallelism")))) {
      Thread.sleep(200);
    }
  }

  private String runningJob() throws IOException {
    return "/jobs/"
        + get("/jobs")
            .get("jobs")
            .valueStream()
            .filter(job -> !job.get("status").asText().matches("FINISHED|CANCELED|FAILED"))
            .findFirst()
            .orElseThrow()
            .get("id")
            .asText();
  }

  private JsonNode get(String path) throws IOException {
    try (InputStream in = rest.resolve(path).toURL().openStream()) {
      return new ObjectMapper().readTree(in);
    }
  }
}
