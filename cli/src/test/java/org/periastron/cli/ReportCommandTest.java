package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.formats.message.ResultMessages;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class ReportCommandTest {
  private static final String TRIGGER =
      ResultMessages.encode(
          new Trigger(
              "H1",
              GpsTime.of(1_400_000_000, 5),
              new Template(0, Binary.withoutSpin(9, 7), 0),
              8.5,
              0));

  @TempDir Path folder;

  @Test
  void aFolderWithoutResultsIsRefused() {
    Run.of("report", folder).wasRefusedFor("name the folder of a finished search");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"snr\":8.5|\"snr\":\"loud\"|line 2: snr is '\"loud\"'; it must be a number",
        "\"mass1\":9.0,|''|line 2: mass1 is missing",
        "\"schema_version\":1|\"schema_version\":7|line 2: schema_version is 7",
        "}|''|this is cut off"
      })
  void aDamagedLineIsNamed(String from, String to, String cause) throws IOException {
    Files.writeString(folder.resolve("triggers.jsonl"), TRIGGER + "\n" + TRIGGER.replace(from, to));

    Run.of("report", folder).wasRefusedFor(cause);

    assertThat(folder.resolve("report.html")).doesNotExist();
  }

  @Test
  void onlyAnEarlierReportIsReplacedUnasked() throws IOException {
    Files.writeString(
        folder.resolve("triggers.jsonl"), (TRIGGER + "\r\n").repeat(2), StandardCharsets.UTF_16);
    Files.writeString(folder.resolve("report.html"), "my notes");

    Run.of("report", folder).wasRefusedFor("exists already");
    Run.of("report", folder, "--overwrite", "--out", folder.resolve("triggers.jsonl"))
        .wasRefusedFor("named twice");
    Run.of("report", folder, "--overwrite").succeeded();
    Run.of("report", folder).succeeded();

    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("8.50", "Triggers: 1.", "There was no candidates.jsonl");
  }
}
