package org.periastron.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Says at the end of a build how many tests it skipped and why, from every module's reports. */
public final class SkippedTests {
  private SkippedTests() {}

  /** The arguments are the checkout, and the instant at which the build started. */
  public static void main(String[] args) throws Exception {
    summary(Path.of(args[0]), Instant.parse(args[1])).forEach(System.out::println);
  }

  /** No lines if nothing was skipped. A report from before the start is of an earlier build. */
  static List<String> summary(Path checkout, Instant start) throws Exception {
    Map<String, Integer> counts = new TreeMap<>();
    for (Path report : reports(checkout, start)) {
      NodeList skipped =
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(report.toFile())
              .getElementsByTagName("skipped");
      for (int i = 0; i < skipped.getLength(); i++) {
        String reason = ((Element) skipped.item(i)).getAttribute("message");
        counts.merge(reason.isBlank() ? "no reason was given" : reason, 1, Integer::sum);
      }
    }
    List<String> lines = new ArrayList<>();
    if (!counts.isEmpty()) {
      int total = counts.values().stream().mapToInt(Integer::intValue).sum();
      lines.add("Tests skipped: " + total + " (CONTRIBUTING.md says how to run them)");
      counts.forEach((reason, count) -> lines.add("  " + count + ": " + reason));
    }
    return lines;
  }

  private static List<Path> reports(Path checkout, Instant start) throws IOException {
    List<Path> reports = new ArrayList<>();
    for (Path module : list(checkout)) {
      for (String runner : List.of("surefire", "failsafe")) {
        for (Path file : list(module.resolve("target/" + runner + "-reports"))) {
          if (file.getFileName().toString().matches("TEST-.*\\.xml")
              && !Files.getLastModifiedTime(file).toInstant().isBefore(start)) {
            reports.add(file);
          }
        }
      }
    }
    return reports;
  }

  private static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }
}
