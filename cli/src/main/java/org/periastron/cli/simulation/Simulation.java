package org.periastron.cli.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.strain.DetectorStrain.Stretch;
import org.periastron.formats.strain.GwoscWriter;
import org.periastron.formats.table.CsvInjections;
import org.periastron.search.SearchSettings;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.simulation.InjectedSignal;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.RawSecond;

/** Adds injections to each detector's base strain, and writes the strain to files. */
public final class Simulation {
  private static final String RECORD = "injected.csv";

  /** A file is built in memory, so it has at most this many samples: 1,024 s at 4,096 Hz. */
  private static final int FILE_SAMPLES = 1 << 22;

  private final List<BaseStrain> bases;
  private final SearchSettings settings;
  private final List<Placed> placed = new ArrayList<>();

  /** An injection at its final distance, with the optimal SNR that it has in each detector. */
  public record Placed(Injection injection, Map<String, Double> snrs) {
    public double networkSnr() {
      return Math.sqrt(snrs.values().stream().mapToDouble(snr -> snr * snr).sum());
    }
  }

  private record Part(BaseStrain base, Stretch stretch) {
    String fileName() {
      return GwoscWriter.fileName(base.detector, stretch.from(), stretch.to() - stretch.from());
    }
  }

  /** The settings give the model, and the frequency from which an SNR is counted. */
  public Simulation(List<BaseStrain> bases, SearchSettings settings) {
    this.bases = bases;
    this.settings = settings;
  }

  /**
   * Works out an injection's distance and SNRs.
   *
   * @return empty, and nothing is added, if it does not end on good strain
   * @throws IllegalArgumentException if its signal cannot be made
   */
  public Optional<Placed> add(Injection injection) {
    Map<String, Double> snrs = new TreeMap<>();
    for (BaseStrain base : bases) {
      double squared = 0;
      for (Stretch stretch : base.stretches) {
        long near = Math.max(stretch.from(), Math.min(stretch.to(), injection.endTime().seconds()));
        squared +=
            signal(injection, new Part(base, stretch))
                .flatMap(
                    signal ->
                        base.noiseAt(near)
                            .map(
                                noise ->
                                    Math.pow(signal.optimalSnr(noise, settings.lowFrequency()), 2)))
                .orElse(0.0);
      }
      snrs.put(base.detector, Math.sqrt(squared));
    }
    double network = new Placed(injection, snrs).networkSnr();
    if (!(network > 0)
        || bases.stream().noneMatch(base -> base.isGood(injection.endTime().seconds()))) {
      return Optional.empty();
    }
    double louder = injection.networkSnr().orElse(network) / network;
    snrs.replaceAll((detector, snr) -> snr * louder);
    Placed result = new Placed(injection.at(injection.observer().distanceMpc() / louder), snrs);
    placed.add(result);
    return Optional.of(result);
  }

  /** The names of all the files that {@link #write} makes. */
  public List<String> fileNames() {
    return Stream.concat(
            parts().stream().map(Part::fileName),
            placed.isEmpty() ? Stream.empty() : Stream.of(RECORD))
        .toList();
  }

  /** Writes the strain and a record of the injections, and returns the strain files. */
  public List<Path> write(Path folder, Terminal terminal) {
    List<Part> parts = parts();
    long done = 0;
    try (Terminal.Bar bar =
        terminal.progress(
            "Simulating",
            parts.stream().mapToLong(part -> part.stretch.to() - part.stretch.from()).sum(),
            " s")) {
      for (Part part : parts) {
        List<RawSecond> seconds = new ArrayList<>();
        for (long second = part.stretch.from(); second < part.stretch.to(); second++) {
          seconds.add(part.base.second(second));
          bar.stepTo(++done);
        }
        placed.forEach(
            each ->
                signal(each.injection, part).ifPresent(signal -> seconds.forEach(signal::addTo)));
        GwoscWriter.write(folder.resolve(part.fileName()), part.base.detector, seconds);
      }
    } catch (CancellationException stopped) {
      terminal.note("Only some of the files in " + folder + " have been written");
      throw stopped;
    }
    if (!placed.isEmpty()) {
      CsvInjections.write(folder.resolve(RECORD), placed.stream().map(Placed::injection).toList());
    }
    return parts.stream().map(part -> folder.resolve(part.fileName())).toList();
  }

  private Optional<InjectedSignal> signal(Injection injection, Part part) {
    CleanStop.check();
    return InjectedSignal.of(
        injection,
        settings.model(),
        Interferometer.named(part.base.detector),
        part.stretch.sampleRate(),
        part.stretch.from(),
        part.stretch.to());
  }

  private List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    for (BaseStrain base : bases) {
      for (Stretch whole : base.stretches) {
        int longest = FILE_SAMPLES / whole.sampleRate();
        for (long from = whole.from(); from < whole.to(); from += longest) {
          parts.add(
              new Part(
                  base,
                  new Stretch(from, Math.min(whole.to(), from + longest), whole.sampleRate())));
        }
      }
    }
    return parts;
  }
}
