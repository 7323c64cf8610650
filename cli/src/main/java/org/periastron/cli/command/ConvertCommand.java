package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.bank.BankFormats;
import org.periastron.formats.content.FileKind;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.table.StoredBank;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron bank convert}. */
@Command(
    name = "convert",
    header = "Write a bank again, as CSV or PyCBC HDF5.",
    description = "%nThe rows keep their order, and so their ids.%n")
@SuppressWarnings("NullAway.Init")
final class ConvertCommand extends Subcommand {
  @Option(
      names = "--bank",
      paramLabel = "FILE",
      required = true,
      description = "CSV, PyCBC HDF5 or LIGO_LW XML.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "PyCBC HDF5 if it ends in .hdf, .hdf5 or .h5; CSV if in .csv.")
  private Path out;

  @Mixin private ConfigOption settings;

  @Option(names = "--overwrite", description = "Replace the file if it exists.")
  private boolean overwrite;

  @Override
  void run(Terminal terminal) {
    if (!out.toString().matches("(?i).*\\.(csv|hdf5?|h5)")) {
      throw new BadInputException(
          out + ": the name must end in .csv, .hdf, .hdf5 or .h5, to say the format");
    }
    double lowHertz = settings.load(List.of()).search().lowFrequency();
    StoredBank bank = BankFormats.read(file, terminal::note);
    OutputFolder.prepare(Stream.of(out), Stream.of(file), overwrite);
    BankFormats.write(out, bank, lowHertz);
    if (FileKind.of(file) == FileKind.HDF5 || FileKind.of(file) == FileKind.XML) {
      terminal.note("Only masses, aligned spins, eccentricity and f_ref are carried over");
    }
    terminal.print("Templates: " + bank.templates().size() + ", in " + out);
  }
}
