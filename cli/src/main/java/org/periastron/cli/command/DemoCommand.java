package org.periastron.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.results.FoundFiles;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.search.LocalSearch;
import org.periastron.cli.search.SearchRequest;
import org.periastron.cli.simulation.BaseStrain;
import org.periastron.cli.simulation.Simulation;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.config.Config;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.StrainFiles;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code periastron demo}. */
@Command(
    name = "demo",
    header = "Simulate an eccentric signal in two detectors, and find it.",
    description =
        "%nA bank is placed, and the strain is searched just as the search command would, through Kafka and Flink.%n")
public final class DemoCommand extends Subcommand {
  private static final List<Config.Flag> REGION =
      List.of(
          new Config.Flag("demo", "bank.mass1", "8.5:11"),
          new Config.Flag("demo", "bank.mass2", "8.5:11"),
          new Config.Flag("demo", "bank.eccentricity", "0:0.4"));
  private static final long START = 1_400_000_000;
  private static final DetectorStrain.Stretch STRETCH =
      new DetectorStrain.Stretch(START, START + 64, 4096);
  private static final Injection SIGNAL =
      new Injection(
          Binary.withoutSpin(10.2, 9.1),
          new ReferenceOrbit(Crossing.dominant(20), 0.27, 1, 2),
          new Observer(0.5, 0, 1),
          new SkyPosition(1.1, 0.6, 0.3),
          GpsTime.of(START + 48, 400_000_000),
          OptionalDouble.of(24));

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the strain, bank and results. Default: a new periastron-demo.")
  private @Nullable Path out;

  @Option(names = "--overwrite", description = "Replace an earlier demo in DIR.")
  private boolean overwrite;

  @Override
  void run(Terminal terminal) throws Exception {
    Config config = Config.load(null, REGION);
    Path folder = out == null ? unusedFolder() : out;
    Simulation simulation =
        new Simulation(
            Stream.of("H1", "L1")
                .map(name -> BaseStrain.gaussian(name, NoiseCurve.advancedLigo(), 0, STRETCH))
                .toList(),
            config.search());
    Simulation.Placed injected = simulation.add(SIGNAL).orElseThrow();
    OutputFolder.prepare(
        folder,
        Stream.of(LocalSearch.results(config, folder), simulation.fileNames())
            .flatMap(List::stream)
            .toList(),
        overwrite);

    List<Path> strain = simulation.write(folder, terminal);

    FoundFiles.Best best =
        new LocalSearch(
                new SearchRequest(
                    config,
                    new StrainFiles(strain, config.strain(), Interval.ALWAYS, note -> {})
                        .detectors(),
                    Map.of(),
                    strain.stream().map(Path::toString).collect(Collectors.joining(", ")),
                    0,
                    0),
                terminal)
            .run(folder, false);

    terminal.print("");
    terminal.print(" ".repeat(9) + TriggerTable.HEADER);
    injected.snrs().forEach((detector, snr) -> compare(detector, snr, best.triggers(), terminal));
    CandidateTable.print(
        best.candidates().stream().limit(1).toList(), best.measurements(), terminal);
  }

  private static void compare(String detector, double snr, List<Trigger> best, Terminal terminal) {
    GpsTime end = SIGNAL.endTimeAt(Interferometer.named(detector));
    double eccentricity = SIGNAL.orbit().eccentricity();
    terminal.print(
        "injected " + TriggerTable.row(detector, end, snr, SIGNAL.binary(), eccentricity));
    Optional<Trigger> found =
        best.stream().filter(trigger -> trigger.detector().equals(detector)).findFirst();
    terminal.print("found    " + found.map(TriggerTable::row).orElse("nothing"));
  }

  private static Path unusedFolder() {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> Path.of("periastron-demo" + (n == 1 ? "" : "-" + n)))
        .filter(folder -> !Files.exists(folder))
        .findFirst()
        .orElseThrow();
  }
}
