package org.periastron.formats.bank;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOConsumer;
import org.periastron.formats.BadInputException;
import org.periastron.formats.table.StoredBank;
import org.periastron.search.SearchSettings;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.BankSummary;
import org.periastron.waveform.bank.Template;

/**
 * Plans each bank once. A JobManager that fails over runs the job's main method again, and so does
 * a restore or a resumed search; they find the plan here, and do not read the bank's rows.
 */
public record PlanCache(Path folder) {
  /** Raise it whenever planning, or the file's form, changes. */
  private static final int PLAN_VERSION = 2;

  /** A plan that has not been used for this long is removed when another is made. */
  private static final Duration KEPT = Duration.ofDays(30);

  /** Beside the placed banks of the {@link BankCache}. */
  public static PlanCache usual() {
    return new PlanCache(BankCache.usual().folder().resolve("plans"));
  }

  /**
   * The plan of a bank file. Its notes are those of reading the file.
   *
   * @throws BadInputException if the bank cannot be read or searched
   */
  public PlanFile of(Path bank, SearchSettings settings) {
    BadInputException.requireFile(bank);
    return findOrMake(
        List.of(bank, bank.toFile().length(), checksum(bank)),
        settings,
        notes -> {
          StoredBank stored = BankFormats.read(bank, notes);
          double low = settings.lowFrequency();
          stored.origin().flatMap(origin -> origin.shortfall(low)).ifPresent(notes);
          return BadInputException.at(bank, () -> new BankPlan(stored.templates(), settings));
        });
  }

  /**
   * The plan of some templates.
   *
   * @throws IllegalArgumentException if they cannot be searched
   */
  public PlanFile of(List<Template> bank, SearchSettings settings) {
    return findOrMake(
        List.of(bank.size(), bank.hashCode(), BankSummary.checksum(bank)),
        settings,
        notes -> new BankPlan(bank, settings));
  }

  private PlanFile findOrMake(
      List<?> bank, SearchSettings settings, Function<Consumer<String>, BankPlan> planning) {
    String key =
        CacheFolder.key(
            PLAN_VERSION,
            bank,
            settings.model(),
            settings.harmonics(),
            settings.lowFrequency(),
            settings.circularShare(),
            settings.coarseRegions(),
            settings.detectors().size() > 1 ? settings.warningSeconds() : List.of());
    CacheFolder cache = new CacheFolder(folder, ".plan");
    // Reading the head fails for a plan whose classes have changed, which is then made again.
    Optional<Path> file =
        cache.find(
            key,
            found -> {
              new PlanFile(found).head();
              return found;
            });
    if (file.isEmpty()) {
      List<String> notes = new ArrayList<>();
      BankPlan plan = planning.apply(notes::add);
      IOConsumer<Path> writer = path -> PlanFile.write(path, plan, notes);
      file =
          cache
              .keep(key, "The bank's plan", writer.andThen(path -> removeUnused()), notes::add)
              .or(() -> Optional.of(temporary(writer)));
    }
    return new PlanFile(file.orElseThrow());
  }

  /** If the cache cannot be written, the plan lasts as long as this process. */
  private static Path temporary(IOConsumer<Path> writer) {
    try {
      Path file = Files.createTempFile("periastron-", ".plan");
      file.toFile().deleteOnExit();
      writer.accept(file);
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException("the bank's plan cannot be written", e);
    }
  }

  private void removeUnused() throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.plan")) {
      for (Path file : files) {
        if (FileUtils.isFileOlder(file.toFile(), Instant.now().minus(KEPT))) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  private static long checksum(Path file) {
    try {
      return FileUtils.checksumCRC32(file.toFile());
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(file + ": it cannot be read: " + e.getMessage(), e);
    }
  }
}
