package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.plot.FittingFactorPlot;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.bank.BankFormats;
import org.periastron.formats.config.Config;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.flags.ModelOption;
import org.periastron.formats.table.CsvBank;
import org.periastron.waveform.bank.FittingFactors;
import org.periastron.waveform.bank.FittingFactors.Fit;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron bank verify}. */
@Command(
    name = "verify",
    header = "Report how well a bank matches random signals.",
    description =
        "%nSignals are drawn from the ranges given; the others are those that the bank spans. Give the --asd that the bank was placed with, and the --model unless the bank records it. Matches are at full resolution, on the harmonics that placement uses.%n")
@SuppressWarnings("NullAway.Init")
final class VerifyCommand extends Subcommand {
  private static final int BATCH = 16;

  @Option(names = "--bank", paramLabel = "FILE", description = "CSV, PyCBC HDF5 or LIGO_LW XML.")
  private @Nullable String bankFile;

  @Option(names = "--signals", paramLabel = "N", description = "How many to draw. Default: 500.")
  private int count = 500;

  @Mixin private RegionOptions region;
  @Mixin private ModelOption model;
  @Mixin private ConfigOption settings;

  @Option(
      names = "--plot",
      converter = PngName.class,
      paramLabel = "FILE.png",
      description = "Draw the fitting factors.")
  private @Nullable Path plot;

  @Option(
      names = "--out",
      paramLabel = "FILE.csv",
      description = "List each signal, its best template and their match.")
  private @Nullable Path out;

  @Option(names = "--overwrite", description = "Replace the files if they exist.")
  private boolean overwrite;

  @Override
  void run(Terminal terminal) {
    Config config =
        settings.load(region.flagsWith(model), new Config.Flag("--bank", "search.bank", bankFile));
    BadInputException.at(
        "--signals", () -> Require.between("the number of signals", count, 1, 1e6));
    Path file =
        config
            .bank()
            .orElseThrow(() -> new BadInputException("no bank is named; give --bank FILE"));
    List<Template> bank = BankFormats.read(file, terminal::note).templates();
    Placement aim = config.placementOr(BadInputException.at(file, () -> Region.around(bank)));
    FittingFactors factors =
        BadInputException.at(file, () -> new FittingFactors(bank, aim.match()));
    List<Template> signals =
        BadInputException.at(
            "bank verify", () -> factors.randomSignals(aim.region(), count, aim.seed()));
    OutputFolder.prepare(Stream.of(out, plot), Stream.of(file), overwrite);

    List<Fit> fits = new ArrayList<>();
    try (Terminal.Bar bar = terminal.progress("Matching", count, "")) {
      while (fits.size() < count) {
        fits.addAll(
            signals.subList(fits.size(), Math.min(count, fits.size() + BATCH)).parallelStream()
                .map(factors::of)
                .toList());
        bar.stepTo(fits.size());
      }
    }
    if (out != null) {
      CsvBank.writeFits(out, fits);
    }
    if (plot != null) {
      FittingFactorPlot.draw(plot, fits, aim.minimalMatch());
    }
    report(terminal, bank.size(), fits, aim.minimalMatch());
  }

  private static void report(
      Terminal terminal, int templates, List<Fit> fits, double minimalMatch) {
    List<Fit> sorted = fits.stream().sorted(Comparator.comparingDouble(Fit::match)).toList();
    long reached = fits.stream().filter(fit -> fit.match() >= minimalMatch).count();
    Template worst = sorted.get(0).signal();
    terminal.printf(
        "%d of %d signals (%.1f%%) reach %s with a bank of %d",
        reached,
        fits.size(),
        100.0 * reached / fits.size(),
        Require.plain(minimalMatch),
        templates);
    terminal.printf(
        "Fitting factor: median %.4f, 5th percentile %.4f, lowest %.4f",
        sorted.get(fits.size() / 2).match(),
        sorted.get(fits.size() / 20).match(),
        sorted.get(0).match());
    terminal.printf(
        "The lowest: %.4f + %.4f solar masses, spins %.2f and %.2f, eccentricity %.3f",
        worst.binary().mass1(),
        worst.binary().mass2(),
        worst.binary().spin1z(),
        worst.binary().spin2z(),
        worst.eccentricity());
  }
}
