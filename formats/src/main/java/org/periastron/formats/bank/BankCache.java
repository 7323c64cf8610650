package org.periastron.formats.bank;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.periastron.formats.BadInputException;
import org.periastron.formats.table.CsvBank;
import org.periastron.waveform.bank.MatchSettings;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Template;

/**
 * Keeps placed banks on disk. A file is named by all that its placement depends on, and by the
 * checksum of its content, so that a damaged one is placed again.
 */
public record BankCache(Path folder) {
  /** Raise it whenever placement gives another bank for the same values. */
  private static final int PLACEMENT_VERSION = 1;

  /** In $PERIASTRON_CACHE, or else in periastron under $XDG_CACHE_HOME or ~/.cache. */
  public static BankCache usual() {
    return new BankCache(
        variable("PERIASTRON_CACHE")
            .orElseGet(
                () ->
                    variable("XDG_CACHE_HOME")
                        .orElseGet(
                            () ->
                                variable("HOME")
                                    .orElse(Path.of(System.getProperty("user.home")))
                                    .resolve(".cache"))
                        .resolve("periastron")));
  }

  public Optional<List<Template>> find(Placement placement) {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(folder, key(placement) + "-*.csv")) {
      for (Path file : files) {
        if (file.endsWith(name(placement, file))) {
          return Optional.of(CsvBank.read(file, note -> {}));
        }
      }
      return Optional.empty();
    } catch (IOException | BadInputException unusable) {
      return Optional.empty();
    }
  }

  /** A cache that cannot be written costs only time, so that is a note. */
  public void keep(Placement placement, List<Template> bank, Consumer<String> notes) {
    try {
      Path draft = Files.createDirectories(folder).resolve("." + UUID.randomUUID());
      CsvBank.write(draft, bank);
      Files.move(draft, folder.resolve(name(placement, draft)), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | UncheckedIOException | BadInputException e) {
      notes.accept(
          "The bank cannot be kept in "
              + folder
              + ", so it will be placed again next time; set PERIASTRON_CACHE to another folder");
    }
  }

  private static String name(Placement placement, Path content) throws IOException {
    return key(placement) + "-" + digest(Files.readAllBytes(content)) + ".csv";
  }

  /** The same for placements that give the same bank. */
  public static String key(Placement placement) {
    MatchSettings match = placement.match();
    String noise =
        Arrays.toString(
            IntStream.range(40, 4096)
                .mapToDouble(i -> (float) match.noise().amplitude(i / 4.0))
                .toArray());
    return digest(
        List.of(
                PLACEMENT_VERSION,
                placement.region(),
                match.model(),
                match.harmonics(),
                match.lowFrequency(),
                noise,
                placement.minimalMatch(),
                placement.lightestMatch(),
                placement.seed())
            .toString()
            .getBytes(StandardCharsets.UTF_8));
  }

  static String digest(byte[] bytes) {
    return Long.toHexString(UUID.nameUUIDFromBytes(bytes).getMostSignificantBits());
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank()).map(Path::of);
  }
}
