package org.periastron.formats.bank;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.periastron.formats.table.CsvBank;
import org.periastron.waveform.bank.MatchSettings;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;

/** Keeps placed banks on disk. */
public record BankCache(Path folder) {
  /** Raise it whenever placement gives another bank for the same values. */
  private static final int PLACEMENT_VERSION = 1;

  private static final int COARSE_VERSION = 1;

  /** In $PERIASTRON_CACHE, or else in periastron under $XDG_CACHE_HOME or ~/.cache. */
  public static BankCache usual() {
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    Path caches = variable("XDG_CACHE_HOME").orElse(home.resolve(".cache"));
    return new BankCache(variable("PERIASTRON_CACHE").orElse(caches.resolve("periastron")));
  }

  public Optional<List<Template>> find(String key) {
    return new CacheFolder(folder, ".csv").find(key, file -> CsvBank.read(file, note -> {}));
  }

  public void keep(String key, List<Template> bank, Consumer<String> notes) {
    new CacheFolder(folder, ".csv").keep(key, "The bank", file -> CsvBank.write(file, bank), notes);
  }

  /**
   * The same for placements that give the same bank.
   *
   * @param coarseRegions empty unless the bank is coarse
   */
  public static String key(Placement placement, List<Region> coarseRegions) {
    return coarseRegions.isEmpty()
        ? key(placement)
        : CacheFolder.key(COARSE_VERSION, key(placement), coarseRegions);
  }

  private static String key(Placement placement) {
    MatchSettings match = placement.match();
    String noise =
        Arrays.toString(
            IntStream.range(40, 4096)
                .mapToDouble(i -> (float) match.noise().amplitude(i / 4.0))
                .toArray());
    return CacheFolder.key(
        PLACEMENT_VERSION,
        placement.region(),
        match.model(),
        match.harmonics(),
        match.lowFrequency(),
        noise,
        placement.minimalMatch(),
        placement.lightestMatch(),
        placement.seed());
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank()).map(Path::of);
  }
}
