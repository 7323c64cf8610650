package org.periastron.cli.volume;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.periastron.formats.BadInputException;
import org.periastron.formats.message.DistinctMessages;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.table.InjectionFile;
import org.periastron.search.sensitivity.Population;
import org.periastron.search.sensitivity.SensitiveVolume;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Seconds;
import org.periastron.search.strain.Segments;

/**
 * Injections, and how a search found them.
 *
 * @param injections those that end while two detectors or more had data
 * @param seconds for how long they had, in the search without injections
 */
public record Campaign(List<Injection> injections, SensitiveVolume volume, double seconds) {

  /** Volumes are given at one false alarm in each of these many seconds. */
  private static final double[] SECONDS = {
    3600,
    Seconds.DAY,
    7 * Seconds.DAY,
    Seconds.MONTH,
    Seconds.YEAR,
    10 * Seconds.YEAR,
    100 * Seconds.YEAR
  };

  /**
   * Reads the folders of two searches.
   *
   * @param window how many seconds a candidate may be from its injection
   */
  public static Campaign read(
      Path injectionFile,
      Population population,
      Path with,
      Path without,
      double window,
      Consumer<String> notes) {
    RunSummary injected = summary(with);
    RunSummary noise = summary(without);
    if (noise.background().backgroundSeconds() == 0) {
      throw new BadInputException(
          without + ": it has no background, since no two detectors had data at once");
    }
    requireOneStatistic(with, injected, without, noise, notes);
    List<Injection> all = InjectionFile.read(injectionFile, notes);
    if (all.stream().anyMatch(injection -> injection.networkSnr().isPresent())) {
      throw new BadInputException(
          injectionFile
              + ": a volume needs each injection's distance; give the injected.csv that simulate wrote");
    }
    double[] volumes = BadInputException.at(injectionFile, () -> population.volumes(all));
    List<Segments> data = injected.detectors().stream().map(RunSummary.Detector::segments).toList();
    int[] searched =
        IntStream.range(0, all.size())
            .filter(
                i -> data.stream().filter(own -> own.contains(all.get(i).endTime())).count() >= 2)
            .toArray();
    if (searched.length < 2) {
      throw new BadInputException(
          injectionFile
              + ": fewer than two of its injections end in the coincident data of "
              + with);
    }
    if (searched.length < all.size()) {
      notes.accept(
          "Injections left out for not ending while two detectors had data: "
              + (all.size() - searched.length));
    }
    NavigableMap<GpsTime, Double> candidates = new TreeMap<>();
    DistinctMessages.candidates(with)
        .forEach(
            candidate -> {
              if (!candidate.isSingle()) {
                candidates.put(candidate.time(), candidate.rankingStatistic());
              }
            });
    List<Injection> injections = Arrays.stream(searched).mapToObj(all::get).toList();
    return new Campaign(
        injections,
        new SensitiveVolume(
            injections.stream().map(Injection::endTime).toList(),
            Arrays.stream(searched).mapToDouble(i -> volumes[i]).toArray(),
            candidates,
            noise.background(),
            window),
        noise.background().foregroundSeconds());
  }

  /** The volume at some round rates that the background reaches, and at the lowest that it does. */
  public List<SensitiveVolume.Point> points() {
    return DoubleStream.concat(
            Arrays.stream(SECONDS)
                .map(seconds -> 1 / seconds)
                .filter(hertz -> hertz > volume.lowestHertz()),
            DoubleStream.of(volume.lowestHertz()))
        .mapToObj(volume::at)
        .toList();
  }

  private static RunSummary summary(Path folder) {
    return ResultFiles.readSummary(folder)
        .orElseThrow(
            () ->
                new BadInputException(
                    folder
                        + ": there is no "
                        + ResultFiles.SUMMARY
                        + " in it; name the folder of a finished search"));
  }

  /** Thresholds from one run mean nothing in another unless both ranked alike. */
  private static void requireOneStatistic(
      Path with, RunSummary injected, Path without, RunSummary noise, Consumer<String> notes) {
    Optional<NoiseModel> used = model(with);
    Optional<NoiseModel> measured = model(without);
    if (!used.map(NoiseModel::search).equals(measured.map(NoiseModel::search))
        || !injected.templates().equals(noise.templates())) {
      throw new BadInputException(
          with + " and " + without + " were searched with different banks, settings or statistics");
    }
    if (!used.equals(measured)) {
      notes.accept(
          with
              + " learned its own noise, and may have taken injections for glitches; search it with --noise-model "
              + without.resolve(ResultFiles.NOISE_MODEL));
    }
  }

  private static Optional<NoiseModel> model(Path folder) {
    return Optional.of(folder.resolve(ResultFiles.NOISE_MODEL))
        .filter(Files::exists)
        .map(NoiseModelMessages::read);
  }
}
