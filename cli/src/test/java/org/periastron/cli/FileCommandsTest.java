package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.formats.content.FileKind;
import org.periastron.formats.ligolw.TableReader;
import org.periastron.formats.strain.GwoscWriter;
import org.periastron.search.RawStrain;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;

/** The commands that only read and write files: inspect, export and bank convert. */
class FileCommandsTest {
  private static final Path SAMPLES =
      SharedData.checkout().resolve("formats/src/test/resources/messages-1");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "frames/H-H1_LOSC_4_V2-1126259446-32.gwf | The strain of H1 is H1:LOSC-STRAIN, and 32.0 s of it is good",
        "frames/H-H1_llhoft-1214714160-4.gwf | H1:GDS-CALIB_STATE_VECTOR has all of the bits 483",
        "frames/H-CW_Injection-875206560-120.gwf | H1:LSC-DARM_ERR, and 120.0 s of it is good",
        "frames/cbc-mbta.gwf | It holds no strain",
        "strain/HLV-HW100916-968654552-1.hdf | The strain of V1 is V1:h_16384Hz",
        "strain/H-H1_GWOSC_4KHZ_R1-1126259447-32.txt | GWOSC text",
        "injections | L1: GPS 1400000000 to 1400000160, 160 s",
        "banks/template_bank.hdf | templates: 50",
        "banks/H1L1-GW150914_BANK-1126051217-3331800.xml | templates: 1",
        "banks/events-bank.csv | templates: 1092",
        "noise-curves/aLIGO_ZERO_DET_high_P_psd.txt | e-24 per root hertz"
      })
  @NeedsSharedData
  void inspectSaysWhatAFileHolds(String name, String expected) {
    assertThat(Run.of("inspect", SharedData.file("data/" + name)).succeeded().out())
        .contains(expected);
  }

  @Test
  void inspectKnowsResultsAndSaysWhyItDoesNotKnowOtherText() throws IOException {
    assertThat(Run.of("inspect", SAMPLES.resolve("candidate.json")).succeeded().out())
        .contains("candidates: 1, with SNR 13");
    assertThat(
            Run.of("inspect", Files.createFile(folder.resolve("singles.jsonl"))).succeeded().out())
        .contains("no triggers or candidates");
    Run.of("inspect", Files.writeString(folder.resolve("a"), "mass1,mass2\n1,-1\n"))
        .wasRefusedFor("As a bank line 2: mass2 is -1");
  }

  @Test
  void exportWritesEachTriggerOnceAndTheLastRevision() throws IOException {
    String trigger = Files.readString(SAMPLES.resolve("trigger.json"));
    String candidate = Files.readString(SAMPLES.resolve("candidate.json"));
    Files.writeString(folder.resolve("triggers.jsonl"), trigger + trigger);
    Files.writeString(
        folder.resolve("candidates.jsonl"),
        candidate + candidate.replace("\"revision\":1", "\"revision\":0").replace("1e-07", "0.5"));

    Run.of("export", folder).succeeded();

    assertThat(Files.readAllLines(folder.resolve("triggers.csv")))
        .hasSize(2)
        .last()
        .asString()
        .startsWith(
            "H1-7-2867200000512,H1,1400000000.250000000,1400000000,250000000,7,9.0,7.0,0.1,0.0,0.2,20.0,12.0,1.5,");
    List<String> rates = new ArrayList<>();
    TableReader.read(
        folder.resolve("coinc/H1L1-7-2867200000512/coinc.xml"),
        "coinc_inspiral",
        row -> rates.add(row.get("combined_far").text()));
    assertThat(rates).containsExactly("1.0E-7");
    assertThat(Run.of("inspect", folder.resolve("triggers.hdf")).out())
        .contains("H1: a group of [chisq, chisq_dof, coa_phase");
    Run.of("export", folder).wasRefusedFor("--overwrite");
    Run both = Run.of("inspect", folder.resolve("absent"), folder);
    both.wasRefusedFor("no such file");
    assertThat(both.out()).contains("triggers of H1: 2");
  }

  @Test
  void exportingAgainRemovesStaleCandidatesAndNothingElse() throws IOException {
    Files.writeString(folder.resolve("triggers.jsonl"), "");
    for (String name : List.of("coinc/a/coinc.xml", "coinc/b/coinc.xml", "coinc/b/sky.fits")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }

    Run.of("export", folder).wasRefusedFor("coinc.xml exists already");
    Run.of("export", "--overwrite", folder).succeeded();

    assertThat(folder.resolve("coinc").toFile().list()).containsExactly("b");
    assertThat(folder.resolve("coinc/b").toFile().list()).containsExactly("sky.fits");
  }

  @Test
  void aBankKeepsItsRowsThroughHdf5AndBack() throws IOException {
    String rows =
        "mass1,mass2,spin1z,spin2z,eccentricity,f_ref\n9.0,7.0,0.1,0.0,0.2,15.0\n3.0,2.0,0.0,0.0,0.0,20.0\n";
    Path bank = Files.writeString(folder.resolve("a.csv"), rows);

    Run.of("bank", "convert", "--bank", bank, "--out", folder.resolve("b.hdf")).succeeded();
    Run.of("bank", "convert", "--bank", folder.resolve("b.hdf"), "--out", folder.resolve("c.csv"))
        .succeeded();

    assertThat(FileKind.of(folder.resolve("b.hdf"))).isEqualTo(FileKind.HDF5);
    assertThat(folder.resolve("c.csv")).hasContent(rows);
    Run.of("bank", "convert", "--bank", bank, "--out", folder.resolve("d.xml"))
        .wasRefusedFor("must end in");
    Run.of("bank", "convert", "--bank", bank, "--out", bank, "--overwrite")
        .wasRefusedFor("named twice");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--start 5 --end 4 | --end must be after --start",
        "--start soon | --start: the GPS time is 'soon'",
        "--end 5 | no strain between --start and --end",
        "--channel STRAIN | it must be DETECTOR:NAME",
        "--channel H1:A --channel H1:B | two channels are named for H1",
        "--lldd | only GWF frame files"
      })
  void badChoicesOfStrainAreRefusedBeforeKafkaIsAsked(String flags, String cause) {
    Path file = folder.resolve("strain");
    GwoscWriter.write(file, "H1", RawStrain.noise(1, 2048, 1));

    Run.of("replay", "--bootstrap-servers", "127.0.0.1:1", List.of(flags.split(" ")), file)
        .wasRefusedFor(cause);
  }
}
