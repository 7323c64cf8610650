package org.periastron.formats.bank;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.FileUtils;
import org.periastron.formats.BadInputException;
import org.periastron.formats.table.StoredBank;
import org.periastron.search.SearchSettings;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.BankSummary;
import org.periastron.waveform.bank.Template;

/**
 * Plans each bank once. A JobManager that fails over runs the job's main method again, and so does
 * a restore or a resumed search; they find the plan here, and do not read the bank's rows.
 *
 * <p>A file is named by all that its plan depends on, and by the checksum of its content, so that a
 * damaged plan is made again.
 */
public record PlanCache(Path folder) {
  /** Raise it whenever planning, or the file's form, changes. */
  private static final int PLAN_VERSION = 1;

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
          stored
              .origin()
              .flatMap(origin -> origin.shortfall(settings.lowFrequency()))
              .ifPresent(notes);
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
    List<?> parts =
        List.of(
            PLAN_VERSION,
            bank,
            settings.model(),
            settings.harmonics(),
            settings.lowFrequency(),
            settings.circularShare(),
            settings.detectors().size() > 1 ? settings.warningSeconds() : List.of());
    String key = BankCache.digest(parts.toString().getBytes(StandardCharsets.UTF_8));
    return find(key)
        .orElseGet(
            () -> {
              List<String> notes = new ArrayList<>();
              return keep(key, planning.apply(notes::add), notes);
            });
  }

  private Optional<PlanFile> find(String key) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, key + "-*.plan")) {
      for (Path file : files) {
        if (file.endsWith(name(key, file))) {
          PlanFile plan = new PlanFile(file);
          // A plan whose classes have changed fails here, and is made again.
          plan.head();
          FileUtils.touch(file.toFile());
          return Optional.of(plan);
        }
      }
      return Optional.empty();
    } catch (IOException | BadInputException unusable) {
      return Optional.empty();
    }
  }

  /** If the cache cannot be written, the plan lasts as long as this process. */
  private PlanFile keep(String key, BankPlan plan, List<String> notes) {
    Path draft = folder.resolve(UUID.randomUUID() + ".draft");
    try {
      Files.createDirectories(folder);
      removeUnused();
      PlanFile.write(draft, plan, notes);
      Path named = folder.resolve(name(key, draft));
      return new PlanFile(Files.move(draft, named, StandardCopyOption.ATOMIC_MOVE));
    } catch (IOException unwritable) {
      FileUtils.deleteQuietly(draft.toFile());
      notes.add(
          "The bank's plan cannot be kept in "
              + folder
              + ", so it will be made again next time; set PERIASTRON_CACHE to another folder");
      return temporary(plan, notes);
    }
  }

  private static PlanFile temporary(BankPlan plan, List<String> notes) {
    try {
      Path file = Files.createTempFile("periastron-", ".plan");
      file.toFile().deleteOnExit();
      PlanFile.write(file, plan, notes);
      return new PlanFile(file);
    } catch (IOException e) {
      throw new UncheckedIOException("the bank's plan cannot be written", e);
    }
  }

  private void removeUnused() throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.{plan,draft}")) {
      for (Path file : files) {
        if (FileUtils.isFileOlder(file.toFile(), Instant.now().minus(KEPT))) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  private static String name(String key, Path content) {
    return key + "-" + Long.toHexString(checksum(content)) + ".plan";
  }

  private static long checksum(Path file) {
    try {
      return FileUtils.checksumCRC32(file.toFile());
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(file + ": it cannot be read: " + e.getMessage(), e);
    }
  }
}
