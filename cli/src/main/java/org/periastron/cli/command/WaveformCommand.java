package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.plot.WaveformPlots;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.cli.terminal.Terminal;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.flags.ModelOption;
import org.periastron.formats.table.WaveformCsv;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;
import org.periastron.waveform.spectrum.SteadyLine;
import org.periastron.waveform.spectrum.Taper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron waveform}. */
@Command(
    name = "waveform",
    header = "Write both polarisations of a waveform's spectrum as CSV.",
    description =
        "%nThe source starts at the reference point, which is t = 0; with eccentric-imr, t = 0 is the peak of the amplitude. Masses are detector-frame solar masses, and angles are radians. Harmonics are kept to a tolerance of 1e-4.%n")
@SuppressWarnings("NullAway.Init")
public final class WaveformCommand extends Subcommand {
  private static final double TOLERANCE = 1e-4;
  private static final double GRID_TOP_HERTZ = 2048;
  private static final int MOST_GRID_ROWS = 1 << 23;
  private static final List<String> DECAY_FLAGS =
      List.of("--frequencies", "--radial-frequency-end", "--taper-rise", "--taper-fall");

  @Mixin private ModelOption model;

  @Mixin private SourceOptions source;

  @Option(
      names = "--frequencies",
      paramLabel = "FILE",
      description =
          "One a line, in hertz. Default: a grid that resolves the signal, up to 2048 Hz.")
  private @Nullable Path frequencyFile;

  @Option(
      names = "--taper-rise",
      paramLabel = "S",
      description = "Turn the source on smoothly, over so many seconds. Default: 0.")
  private double taperRise;

  @Option(
      names = "--taper-fall",
      paramLabel = "S",
      description = "Turn it off likewise. Default: 0.")
  private double taperFall;

  @Option(
      names = "--lines",
      description =
          "Give the line spectrum of the orbit at the reference point, without decay. Columns j and m come first.")
  private boolean lines;

  @Option(
      names = "--out",
      paramLabel = "FILE.csv",
      description = "Columns: f_hz, re_hplus, im_hplus, re_hcross, im_hcross.")
  private @Nullable Path out;

  @Option(
      names = "--plot",
      converter = PngName.class,
      paramLabel = "FILE.png",
      description = "Draw the strongest harmonics, or the lines.")
  private @Nullable Path plot;

  @Mixin private ConfigOption settings;

  @Option(names = "--overwrite", description = "Replace the files if they exist.")
  private boolean overwrite;

  @Override
  void run(Terminal terminal) {
    WaveformModel chosen = settings.load(model.flags()).search().model();
    Waveform waveform = source.waveform(chosen);
    if (out == null && plot == null) {
      throw new BadInputException(
          "name somewhere to write: --out FILE.csv, --plot FILE.png, or both");
    }
    if (chosen.hasMerger() && source.holdsEarlier(waveform)) {
      terminal.note(
          "This binary is too heavy for its reference frequency, so its eccentricity and angles hold at f22 = "
              + Require.plain(waveform.evolution().start().frequency(Line.DOMINANT))
              + " Hz");
    }
    terminal.print(lines ? writeLines(waveform) : writeSpectrum(waveform, terminal));
  }

  private String writeLines(Waveform waveform) {
    refuse(DECAY_FLAGS, "describes a decaying orbit", "--lines");
    prepareOutputs();
    List<SteadyLine> spectrum =
        SteadyLine.spectrum(waveform.evolution().start(), waveform.amplitudes(), TOLERANCE);
    if (out != null) {
      WaveformCsv.writeLines(out, spectrum);
    }
    if (plot != null) {
      WaveformPlots.lines(plot, source.title(), spectrum);
    }
    return "Lines: " + spectrum.size();
  }

  private String writeSpectrum(Waveform waveform, Terminal terminal) {
    Taper taper =
        BadInputException.at(
            "waveform", () -> new Taper(taperRise, taperFall).within(waveform.evolution()));
    double[] asked =
        frequencyFile == null ? null : WaveformCsv.readFrequencies(frequencyFile).toArray();
    double top = asked == null ? GRID_TOP_HERTZ : 1.01 * Arrays.stream(asked).max().orElseThrow();
    List<Harmonic> harmonics =
        waveform.harmonics(TOLERANCE, 0, top).stream()
            .map(harmonic -> taper.apply(harmonic, waveform.evolution()))
            .toList();
    double duration = waveform.evolution().end().time() - waveform.evolution().start().time();
    DoubleStream frequencies =
        asked != null
            ? Arrays.stream(asked)
            : out == null ? DoubleStream.empty() : grid(harmonics, duration);
    prepareOutputs();
    if (plot != null) {
      WaveformPlots.harmonics(plot, source.title(), harmonics);
    }
    if (harmonics.isEmpty()) {
      terminal.note(
          "Every row is zero: the source starts at f22 = "
              + Require.plain(waveform.evolution().start().frequency(Line.DOMINANT))
              + " Hz, above the frequencies asked for");
    }
    if (out != null) {
      WaveformCsv.write(
          out,
          frequencies,
          f -> {
            CleanStop.check();
            return Waveform.sum(harmonics, f);
          });
    }
    return Require.plain(duration) + " s of inspiral; harmonics: " + harmonics.size();
  }

  private void prepareOutputs() {
    OutputFolder.prepare(Stream.of(out, plot), Stream.of(frequencyFile), overwrite);
  }

  private static DoubleStream grid(List<Harmonic> harmonics, double duration) {
    double seconds = Math.scalb(1.0, Math.getExponent(duration + 1) + 1);
    double first =
        Math.ceil(
            seconds * harmonics.stream().mapToDouble(Harmonic::lowestFrequency).min().orElse(0));
    double last =
        Math.floor(
            seconds * harmonics.stream().mapToDouble(Harmonic::highestFrequency).max().orElse(-1));
    if (last < first || last - first > MOST_GRID_ROWS) {
      throw new BadInputException(
          "the signal "
              + (last < first
                  ? "has nothing below 2048 Hz"
                  : "lasts " + Require.plain(duration) + " s, too long for a grid")
              + "; list the frequencies you want with --frequencies");
    }
    return LongStream.rangeClosed((long) first, (long) last)
        .mapToDouble(bin -> (double) bin / seconds);
  }
}
