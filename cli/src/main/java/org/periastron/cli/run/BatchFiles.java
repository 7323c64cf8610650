package org.periastron.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringSubstitutor;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;
import org.periastron.formats.text.CsvTable;
import org.periastron.formats.text.TextFile;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;

/**
 * The script that searches one chunk, and the files that submit all chunks to HTCondor or Slurm.
 * The nodes must see the same files as this machine does.
 *
 * @param arguments the search's flags and strain, without its bounds and its folder
 */
public record BatchFiles(
    Path folder, List<Interval> chunks, List<String> arguments, int cores, int gigabytes) {
  public static final String SCRIPT = "run-chunk";
  public static final String CONDOR = "condor.sub";
  public static final String SLURM = "slurm.sbatch";
  public static final String TABLE = "chunks.txt";
  public static final List<String> NAMES = List.of(SCRIPT, CONDOR, SLURM, TABLE);

  /** Java needs memory beside its heap, for its code and for Kafka's and Flink's buffers. */
  private static final double HEAP_SHARE = 0.7;

  /**
   * Neither batch system can quote every character of a path in its own file.
   *
   * @throws BadInputException if the folder's path has such a character
   */
  public static Path requirePlain(Path folder) {
    Path absolute = folder.toAbsolutePath().normalize();
    if (Pattern.compile("[$%\"\\\\\\p{Cntrl}]").matcher(absolute.toString()).find()) {
      throw new BadInputException(
          absolute
              + ": a batch system cannot take a folder with $, %, a quote or a backslash in its path");
    }
    return absolute;
  }

  public void write() throws IOException {
    Files.createDirectories(folder.resolve("logs"));
    Map<String, String> values =
        Map.of(
            "folder", folder.toString(),
            "quoted_folder", quoted(folder.toString()),
            "directory", quoted(Path.of("").toAbsolutePath().toString()),
            "program", quoted(System.getProperty("periastron.launcher", "periastron")),
            "arguments",
                arguments.stream().map(BatchFiles::quoted).collect(Collectors.joining(" ")),
            "chunks", Integer.toString(chunks.size()),
            "digits", Integer.toString(Integer.toString(chunks.size()).length()),
            "cores", Integer.toString(cores),
            "megabytes", Integer.toString(1024 * gigabytes),
            "heap", Long.toString(Math.round(HEAP_SHARE * 1024 * gigabytes)));
    StringSubstitutor filler =
        new StringSubstitutor(values, "@{", "}", '\0').setDisableSubstitutionInValues(true);
    for (String name : List.of(SCRIPT, CONDOR, SLURM)) {
      WholeFile.writeText(
          folder.resolve(name),
          out -> out.write(filler.replace(TextFile.resource(BatchFiles.class, name))));
    }
    Files.setPosixFilePermissions(
        folder.resolve(SCRIPT), PosixFilePermissions.fromString("rwxr-xr-x"));
    CsvTable.write(
        folder.resolve(TABLE),
        "# chunk start end",
        IntStream.range(0, chunks.size())
            .mapToObj(
                i ->
                    (i + 1) + " " + plain(chunks.get(i).from()) + " " + plain(chunks.get(i).to())));
  }

  private static String plain(GpsTime time) {
    return time.decimal().stripTrailingZeros().toPlainString();
  }

  /** As one word of the shell. */
  private static String quoted(String word) {
    return word.matches("[\\w./:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
