package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The Einstein Telescope's three detectors, which share a site. */
@ExtendWith(SharedBroker.class)
@Timeout(100)
class TriangleIT {
  @TempDir Path folder;

  @Test
  void aWaveIsFoundAndAChirpInOneDetectorIsNot(SharedBroker.Broker broker) throws IOException {
    Run.of(
            "simulate",
            "--detectors",
            "E1,E2,E3",
            "--injections",
            injections("1400000040,20"),
            "--out",
            folder.resolve("wave"),
            "--start",
            1_400_000_000,
            "--duration",
            64)
        .succeeded();
    Path second = folder.resolve("wave/E-E2_PERIASTRON-1400000000-64.hdf5");
    Run.of(
            "simulate",
            "--injections",
            injections("1400000052,13"),
            "--out",
            folder.resolve("chirp"),
            "--into",
            second)
        .succeeded();
    Files.delete(second);

    Run.of(
            "search",
            "--no-measurements",
            "--bank",
            Files.writeString(folder.resolve("bank.csv"), "mass1,mass2\n9,7\n"),
            "--out",
            folder.resolve("found"),
            broker.flags(),
            folder.resolve("wave"),
            folder.resolve("chirp"))
        .succeeded();

    assertThat(Run.candidates(folder.resolve("found")))
        .anyMatch(one -> one.networkSnr() > 11 && one.time().seconds() > 1_400_000_050)
        .filteredOn(one -> one.networkSnr() > 9 && one.farHertz() < 1e-3)
        .singleElement()
        .matches(one -> one.time().seconds() < 1_400_000_041 && one.triggers().size() == 3);
  }

  private Path injections(String row) throws IOException {
    return Files.writeString(
        folder.resolve("injections.csv"), "mass1,mass2,end_time,snr\n9,7," + row);
  }
}
