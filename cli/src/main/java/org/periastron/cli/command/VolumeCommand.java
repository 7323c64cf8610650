package org.periastron.cli.command;

import java.nio.file.Path;
import org.periastron.cli.report.Wording;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.cli.volume.Campaign;
import org.periastron.cli.volume.VolumeFiles;
import org.periastron.cli.volume.VolumeTime;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.search.sensitivity.Population;
import org.periastron.search.sensitivity.SensitiveVolume;
import org.periastron.search.strain.Seconds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code periastron volume}. */
@Command(
    name = "volume",
    header = "Measure the volume that a search sees, from a run with injections and one without.",
    description =
        "%nThe run without them gives the false-alarm rates. Writes volume.csv, found-missed.csv, a plot of each, and volume-time.csv by chirp mass and eccentricity to DIR, and prints the volumes.%n")
@SuppressWarnings("NullAway.Init")
public final class VolumeCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "WITH",
      description = "The folder of the search with injections.")
  private Path with;

  @Parameters(
      index = "1",
      paramLabel = "WITHOUT",
      description = "The folder of the search of noise alone.")
  private Path without;

  @Option(
      names = "--injections",
      paramLabel = "FILE.csv",
      required = true,
      description = "What was injected, with distances: the injected.csv that simulate wrote.")
  private Path injections;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the tables and plots.")
  private Path out;

  @Option(
      names = "--uniform-in",
      paramLabel = "WHAT",
      description = "How the distances were drawn: ${COMPLETION-CANDIDATES}. Default: volume.")
  private Population population = Population.VOLUME;

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      description = "How far a candidate may be from its injection. Default: 0.5.")
  private double window = 0.5;

  @Option(names = "--overwrite", description = "Replace those that are there.")
  private boolean overwrite;

  @Override
  void run(Terminal terminal) {
    BadInputException.at("--window", () -> Require.between("it", window, 0.01, 60));
    Campaign campaign =
        Campaign.read(injections, population, with, without, window, terminal::note);
    OutputFolder.prepare(out, VolumeFiles.NAMES, overwrite);
    VolumeFiles.write(campaign, out);
    terminal.printf(
        "%-18s %6s %6s %6s %23s %9s",
        "one false alarm in", "rank", "found", "missed", "volume (Gpc^3)", "distance");
    for (SensitiveVolume.Point point : campaign.points()) {
      terminal.printf(
          "%-18s %6.1f %6d %6d %10.4g +- %-9.2g %5.0f Mpc",
          Wording.duration(1 / point.hertz()),
          point.threshold(),
          point.found(),
          campaign.injections().size() - point.found(),
          point.volume() / 1e9,
          point.totalError() / 1e9,
          point.distance());
    }
    double hertz = Math.max(1 / Seconds.YEAR, campaign.volume().lowestHertz());
    terminal.print(
        "Volume-time in %s of data, at one false alarm in %s:"
            .formatted(Wording.duration(campaign.seconds()), Wording.duration(1 / hertz)));
    terminal.printf(
        "%-14s %-14s %6s %6s %23s", "chirp mass", "eccentricity", "found", "missed", "Gpc^3 years");
    for (VolumeTime bin : VolumeTime.of(campaign, hertz)) {
      terminal.printf(
          "%-14s %-14s %6d %6d %10.4g +- %-9.2g",
          bin.chirpMass(),
          bin.eccentricity(),
          bin.found(),
          bin.injections() - bin.found(),
          bin.value(),
          bin.error());
    }
    terminal.print("Tables and plots: " + out);
  }
}
