package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.periastron.cli.Browser.HOSTILE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.periastron.formats.message.MeasurementMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.ResultMessages;
import org.periastron.search.measurement.Credible;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.measurement.Quantity;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** The report in a real browser: headless Chromium, driven through ChromeDriver. */
@ExtendWith(SharedBroker.class)
@Timeout(240)
@SuppressWarnings("NullAway.Init")
@NeedsChromium
class ReportIT {

  private static ChromeDriver browser;

  @TempDir Path folder;

  @BeforeAll
  static void startTheBrowser() {
    browser = Browser.start();
  }

  @AfterAll
  static void stopTheBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void theReportOfASearchHasEveryPartAndShowsNamesAsText(SharedBroker.Broker broker)
      throws IOException {
    Path bank =
        Files.writeString(
            folder.resolve(HOSTILE + ".csv"),
            "mass1,mass2,eccentricity,end_time,snr\n9,7,0.3,1400000040,20\n");
    List<String> files =
        Run.of("simulate", "--injections", bank, "--out", folder)
            .succeeded()
            .out()
            .lines()
            .toList();
    Run.of("search", "--bank", bank, "--out", folder, broker.flags(), files).succeeded();
    String written = Files.readString(folder.resolve("report.html"));

    Run.of("report", folder).succeeded();
    load();

    assertThat(folder.resolve("report.html")).hasContent(written);
    assertThat(texts("figcaption .title"))
        .contains(
            "SNR series",
            "H1: whitened power",
            "L1: whitened power",
            "Foreground against background",
            "Templates that triggered",
            "H1: SNR against time",
            "L1: SNR against time",
            "Noise spectra");
    assertThat(texts(".candidates tbody tr").get(0)).contains("H1 L1", "under 1 in");
    assertThat(texts(".close-up .measurement").get(0)).contains("ln B, eccentric", "UTC");
    assertThat(texts(".key")).contains("harmonic 2", "harmonic 3", "harmonic 4", "gap", "gate");
    assertThat(texts("section:not(:has(.measurement)) .facts td").get(0)).contains(HOSTILE);
    assertThat(browser.findElements(By.cssSelector("img, script"))).isEmpty();
    assertThat(
            browser.executeScript(
                "return [...document.querySelectorAll('.line:not(.background)')].every(line => line.getBBox().width > 20)"))
        .isEqualTo(true);
    measureAgreesWithTheJob(files);
  }

  /** It takes the best candidate of the results, with the search's model. */
  private void measureAgreesWithTheJob(List<String> files) throws IOException {
    Path out = folder.resolve("measured");
    Run.of("measure", "--results", folder, "--effort", 0.3, "--out", out, files).succeeded();

    Candidate best = Collections.min(Run.candidates(folder), Candidate.BEST_FIRST);
    Measurement again =
        MeasurementMessages.measurement(Files.readString(out.resolve("measurement.json")));
    Measurement own =
        Objects.requireNonNull(ResultFiles.readMeasurements(folder, List.of(best)).get(best.id()));
    Credible interval = Objects.requireNonNull(own.estimate()).of(Quantity.ECCENTRICITY);
    assertThat(again.id()).isEqualTo(best.id());
    assertThat(again.method().model()).isEqualTo(own.method().model());
    assertThat(Objects.requireNonNull(again.estimate()).of(Quantity.ECCENTRICITY).median())
        .isCloseTo(interval.median(), within(0.2 * interval.width()));
  }

  @Test
  @Tag("slow")
  void aMillionTriggersMakeASmallPageThatKeepsTheLoudest() throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(folder.resolve("triggers.jsonl"))) {
      for (int i = 0; i < 1_000_000; i++) {
        Template template =
            new Template(
                i,
                Binary.withoutSpin(2 + random.nextInt(2000) / 100.0, 2),
                random.nextInt(400) / 1000.0);
        double snr = i == 654_321 ? 31.25 : Math.sqrt(20.25 + 2 * random.nextExponential());
        out.write(
            ResultMessages.encode(
                    new Trigger(
                        i % 2 == 0 ? "H1" : HOSTILE,
                        GpsTime.of(1_400_000_000 + i, 0),
                        template,
                        snr,
                        0))
                + "\n");
      }
    }

    Run.of("report", folder).succeeded();
    load();

    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(1 << 20);
    assertThat(texts(".lead").get(0)).contains("Triggers: 1,000,000");
    assertThat(texts(".triggers tbody tr").get(0)).contains("1400654321.0000", "31.25", HOSTILE);
  }

  @Test
  void aSearchThatFoundNothingHasAReport() throws IOException {
    Files.createFile(folder.resolve("triggers.jsonl"));

    Run.of("report", folder).succeeded();
    load();

    assertThat(texts(".lead")).containsExactly("Triggers: 0.");
  }

  /** Loads the report, which must log nothing and ask for nothing but itself. */
  private void load() throws IOException {
    browser.get("about:blank");
    Stream.of(LogType.BROWSER, LogType.PERFORMANCE).forEach(browser.manage().logs()::get);
    String page = folder.resolve("report.html").toUri().toString();
    browser.get(page);
    List<String> requests = new ArrayList<>();
    for (LogEntry entry : browser.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode event = new ObjectMapper().readTree(entry.getMessage()).path("message");
      if (event.path("method").asText().equals("Network.requestWillBeSent")) {
        requests.add(event.at("/params/request/url").asText());
      }
    }
    assertThat(requests).filteredOn(url -> !url.startsWith("data:")).containsExactly(page);
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
  }

  private static List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(WebElement::getText)
        .toList();
  }
}
