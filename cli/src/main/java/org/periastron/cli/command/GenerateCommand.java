package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.bank.BankFormats;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.PlacedBank;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.flags.ModelOption;
import org.periastron.formats.flags.PresetOption;
import org.periastron.formats.table.StoredBank;
import org.periastron.waveform.bank.Placement;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron bank generate}. */
@Command(
    name = "generate",
    header = "Place templates over a region of masses, spins and eccentricity.",
    description =
        "%nMatches are on the dominant harmonic, or with eccentric-imr on the sum of the harmonics. All cores are used.%n")
@SuppressWarnings("NullAway.Init")
final class GenerateCommand extends Subcommand {
  @Mixin private PresetOption preset;

  @Mixin private RegionOptions region;

  @Option(
      names = "--max-templates",
      paramLabel = "N",
      description = "Refuse a region that needs more. Default: 1000000.")
  private @Nullable String limit;

  @Option(
      names = "--coarse",
      description = "Place a far smaller bank, whose peaks the search refines to exact templates.")
  private boolean coarse;

  @Mixin private ModelOption model;
  @Mixin private ConfigOption settings;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The bank: PyCBC HDF5 if it ends in .hdf, .hdf5 or .h5, and otherwise CSV.")
  private Path out;

  @Option(names = "--overwrite", description = "Replace the file if it exists.")
  private boolean overwrite;

  @Override
  void run(Terminal terminal) {
    Config config =
        settings.load(
            region.flagsWith(model),
            preset.flag(),
            new Config.Flag("--coarse", "bank.coarse", coarse ? "true" : null),
            new Config.Flag("--max-templates", "bank.max_templates", limit));
    Placement placement =
        config
            .placement()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "no region is given; use --preset, or --mass1 and --mass2, or --chirp-mass and --mass-ratio"));
    PlacedBank placed =
        BadInputException.at("bank generate", () -> new PlacedBank(config, placement));
    long estimate = placed.expectedTemplates();
    OutputFolder.prepare(Stream.of(out), Stream.empty(), overwrite);

    terminal.note("Placing templates; rough estimate: " + estimate);
    StoredBank bank;
    try (Terminal.Bar bar = terminal.progress("Placing", estimate, "")) {
      bank = BadInputException.at("bank generate", () -> placed.place(bar::stepTo, terminal::note));
    }
    BankFormats.write(out, bank, config.search().lowFrequency());
    terminal.print("Templates: " + bank.templates().size() + ", in " + out);
  }
}
