package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Inputs at the edge of what can be used, each of which gets a note or one clear line. */
@ExtendWith(SharedBroker.class)
@Timeout(100)
class OddInputsIT {
  @TempDir Path folder;

  @Test
  void whatASearchLeavesOutOrDoesNotKnowIsSaid(SharedBroker.Broker broker) throws IOException {
    Path strain = folder.resolve("strain.hdf5");
    try (WritableHdfFile out = HdfFile.write(strain)) {
      for (String channel : List.of("K1:STRAIN", "X1:STRAIN", "G1:OUTPUT")) {
        Random random = new Random(channel.hashCode());
        WritableDataset series =
            out.putDataset(
                channel,
                DoubleStream.generate(() -> 1e-21 * random.nextGaussian())
                    .limit(16 * 2048)
                    .toArray());
        series.putAttribute("x0", 1.4e9);
        series.putAttribute("dx", 1.0 / 2048);
      }
    }
    Path bank = Files.writeString(folder.resolve("bank.csv"), "mass1,mass2\n44,2\n30,25\n");

    Run run =
        Run.of(
            "search",
            "--model",
            "eccentric-imr",
            "--bank",
            bank,
            "--out",
            folder.resolve("found"),
            broker.flags(),
            strain);

    assertThat(run.succeeded().err())
        .contains(
            "G1 is left out",
            "The place of X1 is not known",
            "mass ratio over 18, or for ending below the band: 1");
  }

  @Test
  void aSignalThatWouldBeginBeforeGpsZeroIsRefused() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("zero.csv"), "mass1,mass2,geocent_time,snr\n30,25,0.03,20\n");

    Run.of("simulate", "--injections", file, "--out", folder).wasRefusedFor("does not fit");
  }

  @Test
  void aFileThatTheHeapCannotHoldIsRefusedWithTheHeapThatItNeeds() throws Exception {
    Files.writeString(folder.resolve("bank.csv"), "mass1,mass2\n" + "9,7\n".repeat(2_000_000));

    assertThat(
            new Launcher(folder, "-Xmx128m")
                .start("bank", "convert", "--bank", "bank.csv", "--out", "b.hdf")
                .waitFor())
        .isEqualTo(2);
    assertThat(folder.resolve("err")).content().contains("needs a heap of at least 301 MB");
  }
}
