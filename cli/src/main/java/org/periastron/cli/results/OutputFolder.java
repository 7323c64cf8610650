package org.periastron.cli.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;

/** Checks a place for results before any work is done. */
public final class OutputFolder {
  private OutputFolder() {}

  /**
   * Creates the folder if need be, and refuses to replace any of the named files unless told to.
   */
  public static void prepare(Path folder, Collection<String> names, boolean overwrite) {
    for (String name : names) {
      Path file = folder.resolve(name);
      if (Files.isDirectory(file)) {
        throw new BadInputException(file + ": this is a folder, not a file");
      }
      if (Files.exists(file) && !overwrite) {
        throw new BadInputException(
            file + " exists already; choose another --out, or add --overwrite to replace it");
      }
    }
    Path absolute = folder.toAbsolutePath();
    try {
      if (!Files.isDirectory(absolute)) {
        Files.createDirectories(absolute);
      }
    } catch (IOException e) {
      throw new BadInputException(
          folder
              + (Files.isRegularFile(folder)
                  ? ": this is a file, not a folder"
                  : ": this folder cannot be created"),
          e);
    }
    if (!Files.isWritable(absolute)) {
      throw new BadInputException(folder + ": permission to write in this folder is denied");
    }
  }

  /**
   * The same for single files, which must differ from each other and from the inputs. Nulls are
   * skipped.
   */
  public static void prepare(
      Stream<@Nullable Path> outputs, Stream<@Nullable Path> inputs, boolean overwrite) {
    Set<Path> taken =
        inputs
            .filter(Objects::nonNull)
            .map(OutputFolder::identity)
            .collect(Collectors.toCollection(HashSet::new));
    List<Path> files = outputs.filter(Objects::nonNull).toList();
    for (Path file : files) {
      if (!taken.add(identity(file))) {
        throw new BadInputException(
            file + " is named twice; an output cannot be an input, or another output");
      }
    }
    files.forEach(
        file ->
            prepare(
                file.resolveSibling(""), List.of(String.valueOf(file.getFileName())), overwrite));
  }

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException notThereYet) {
      return file.toAbsolutePath().normalize();
    }
  }
}
