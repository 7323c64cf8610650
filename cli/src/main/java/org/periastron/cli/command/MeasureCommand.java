package org.periastron.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.replay.Whitening;
import org.periastron.cli.report.MeasurementPage;
import org.periastron.cli.report.MeasurementWords;
import org.periastron.cli.report.Tables;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;
import org.periastron.formats.config.Config;
import org.periastron.formats.export.PosteriorSamples;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.message.MeasurementMessages;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.StrainFiles;
import org.periastron.search.likelihood.EventLikelihood;
import org.periastron.search.likelihood.EventStrain;
import org.periastron.search.measurement.Event;
import org.periastron.search.measurement.Measured;
import org.periastron.search.measurement.Measurer;
import org.periastron.search.measurement.Method;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.noise.NoiseCurve;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron measure}. */
@Command(
    name = "measure",
    header = "Measure an event's eccentricity, and say whether it is eccentric.",
    description =
        "%nGives a posterior, and the Bayes factor against a circular orbit. Writes measurement.json, posterior_samples.dat and measurement.html to DIR. Every prior is uniform, and that of the distance is uniform in volume.%n")
@SuppressWarnings("NullAway.Init")
public final class MeasureCommand extends Subcommand {
  private static final String SUMMARY = "measurement.json";

  @Mixin private EventOptions named;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results.")
  private Path out;

  @Mixin private PriorOptions priors;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "The waveform model. Default: eccentric-imr.")
  private @Nullable String model;

  @Option(
      names = "--harmonics",
      paramLabel = "J",
      split = ",",
      description =
          "The harmonics that the templates have. Default: those from 1 to 16 that have any power.")
  private List<Integer> harmonics = EventLikelihood.ALL_HARMONICS;

  @Option(
      names = "--low-frequency",
      paramLabel = "HZ",
      description = "Where the templates start. Default: 20.")
  private @Nullable String lowFrequency;

  @Option(
      names = "--f-ref",
      paramLabel = "HZ",
      description =
          "The f22 at which to give the eccentricity. Default: 20, or 10 or 5 for a binary that is merging by then.")
  private @Nullable Double referenceFrequency;

  @Option(
      names = "--effort",
      paramLabel = "X",
      description = "Make this many times as many draws. Default: 1.")
  private double effort = 1;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same result. Default: 0.")
  private long seed;

  @Mixin private ConfigOption settings;

  @Option(names = "--overwrite", description = "Replace an earlier measurement in DIR.")
  private boolean overwrite;

  @Mixin private StrainOptions strain;

  @Override
  void run(Terminal terminal) throws IOException {
    Config config =
        settings.load(
            List.of(
                strain.channel.flag(),
                new Config.Flag("--low-frequency", "search.low_frequency_hz", lowFrequency)));
    Method method =
        BadInputException.at(
            "measure",
            () ->
                new Method(
                    model(),
                    harmonics,
                    config.search().lowFrequency(),
                    effort,
                    seed,
                    referenceFrequency));
    Event usual = named.event(method.model());
    Event event =
        new Event(
            usual.id(), usual.time(), priors.over(usual.priors(), method.model()), usual.hints());
    StrainFiles files = strain.find(config, terminal);
    Map<String, NoiseCurve> whitenedBy = strain.whitenedBy(files);
    requireStrainAt(event.time(), files.detectors());
    OutputFolder.prepare(
        out, List.of(SUMMARY, PosteriorSamples.NAME, MeasurementPage.FILE), overwrite);
    long to = event.time().seconds() + EventStrain.AFTER;
    List<List<StrainSegment>> whitened =
        Whitening.between(
            to - method.signals(event.priors()).seconds(),
            to,
            files.detectors(),
            config,
            whitenedBy);
    Measured measured =
        BadInputException.at(
            "measure", () -> Measurer.measure(event, method, whitened, Optional.empty()));
    write(measured);
    MeasurementWords.facts(measured.summary())
        .forEach((name, value) -> terminal.printf("%-22s %s", name, value));
    measured.summary().cautions().forEach(caution -> terminal.print("Caution: " + caution));
    terminal.print("Page: " + out.resolve(MeasurementPage.FILE));
  }

  private WaveformModel model() {
    return model == null
        ? named.model().orElse(WaveformModel.ECCENTRIC_IMR)
        : WaveformModel.named(model);
  }

  /** The summary comes last, so that a folder that has it is complete. */
  private void write(Measured measured) throws IOException {
    Files.deleteIfExists(out.resolve(SUMMARY));
    Files.deleteIfExists(out.resolve(PosteriorSamples.NAME));
    Optional.ofNullable(measured.summary().estimate())
        .ifPresent(
            estimate ->
                PosteriorSamples.write(
                    out.resolve(PosteriorSamples.NAME), measured.samples(), estimate.frequency()));
    MeasurementPage.write(measured, out.resolve(MeasurementPage.FILE));
    WholeFile.writeText(
        out.resolve(SUMMARY),
        text -> text.write(MeasurementMessages.indented(measured.summary()) + "\n"));
  }

  private static void requireStrainAt(GpsTime time, List<DetectorStrain> detectors) {
    if (detectors.stream()
        .flatMap(each -> each.stretches().stream())
        .noneMatch(stretch -> stretch.from() <= time.seconds() && time.seconds() < stretch.to())) {
      throw new BadInputException(
          "the files have no strain at GPS %s; they run from %d to %d"
              .formatted(
                  Tables.time(time),
                  detectors.stream().mapToLong(DetectorStrain::firstSecond).min().orElseThrow(),
                  detectors.stream().mapToLong(DetectorStrain::stopSecond).max().orElseThrow()));
    }
  }
}
