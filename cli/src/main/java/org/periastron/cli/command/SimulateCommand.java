package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.simulation.BaseStrain;
import org.periastron.cli.simulation.Simulation;
import org.periastron.cli.terminal.Terminal;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.flags.ChannelOption;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.flags.ModelOption;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.DetectorStrain.Stretch;
import org.periastron.formats.strain.StrainFiles;
import org.periastron.formats.table.InjectionFile;
import org.periastron.formats.table.NoiseCurveFile;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.RawSecond;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron simulate}. */
@Command(
    name = "simulate",
    header = "Write strain files: Gaussian noise or real strain, plus injections.",
    description =
        "%nThe files are GWOSC HDF5, ready for search. DIR/injected.csv records what was added.%n")
@SuppressWarnings("NullAway.Init")
public final class SimulateCommand extends Subcommand {
  private static final long USUAL_START = 1_400_000_000;
  private static final int USUAL_SECONDS = 64;
  private static final int SECONDS_AFTER_INJECTIONS = 8;
  private static final int LONGEST_UNASKED = 86_400;
  private static final List<String> NOISE_FLAGS =
      List.of("--asd", "--detectors", "--start", "--duration", "--sample-rate");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the files.")
  private Path out;

  @Option(
      names = "--injections",
      paramLabel = "FILE",
      description =
          "Signals to add, as CSV, sim_inspiral, or as PyCBC, bilby or the LVK saves them: a bank's columns, end_time, and distance (Mpc) or snr. Optional, in radians: inclination, azimuth, mean_anomaly, periastron_angle, ra, dec, polarization.")
  private @Nullable Path injectionFile;

  @Option(
      names = "--into",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Real strain to add them to, in place of Gaussian noise.")
  private List<Path> into = new ArrayList<>();

  @Option(
      names = "--asd",
      paramLabel = "FILE",
      description =
          "The noise curve: frequency, and amplitude or power; or LIGO_LW. Default: Advanced LIGO's design.")
  private @Nullable Path asd;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same noise. Default: 0.")
  private long seed;

  @Option(
      names = "--detectors",
      paramLabel = "NAME",
      split = ",",
      description = "Any of H1, H2, L1, V1, K1, G1, I1, E1, E2, E3. Default: H1,L1.")
  private @Nullable List<String> detectors;

  @Option(
      names = "--start",
      paramLabel = "GPS",
      description = "The first second. Default: early enough for the injections, or 1400000000.")
  private @Nullable Long start;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Default: long enough for the injections, or 64.")
  private @Nullable Long duration;

  @Option(names = "--sample-rate", paramLabel = "HZ", description = "Default: 4096.")
  private int sampleRate = 4096;

  @Mixin private ChannelOption channel;
  @Mixin private ModelOption model;
  @Mixin private ConfigOption settings;

  @Option(names = "--overwrite", description = "Replace files of the same names in DIR.")
  private boolean overwrite;

  @Override
  void run(Terminal terminal) {
    Config config = settings.load(model.flags(), channel.flag());
    List<Injection> injections =
        injectionFile == null ? List.of() : InjectionFile.read(injectionFile, terminal::note);
    List<DetectorStrain> recorded =
        new StrainFiles(into, config.strain(), Interval.ALWAYS, terminal::note).detectors();
    try {
      Simulation simulation =
          new Simulation(
              into.isEmpty() ? gaussian(injections, terminal) : recorded(recorded, config),
              config.search());
      List<String> added = add(injections, simulation, terminal);
      OutputFolder.prepare(out, simulation.fileNames(), overwrite);
      simulation.write(out, terminal).forEach(file -> terminal.print(file.toString()));
      added.forEach(terminal::note);
    } finally {
      recorded.forEach(DetectorStrain::close);
    }
  }

  private List<String> add(List<Injection> injections, Simulation simulation, Terminal terminal) {
    List<String> lines = new ArrayList<>();
    for (Injection injection : injections) {
      BadInputException.at(
              injectionFile + ", the injection at " + injection.endTime(),
              () -> simulation.add(injection))
          .ifPresent(placed -> lines.add(describe(placed)));
    }
    if (lines.isEmpty() && !injections.isEmpty()) {
      throw new BadInputException(injectionFile + ": no injection has its end_time on good strain");
    }
    if (lines.size() < injections.size()) {
      terminal.note(
          "Injections left out for not ending on good strain: "
              + (injections.size() - lines.size()));
    }
    return lines;
  }

  private static String describe(Simulation.Placed placed) {
    StringJoiner snrs = new StringJoiner(", ");
    placed
        .snrs()
        .forEach(
            (detector, snr) -> snrs.add(String.format(Locale.ROOT, "%.2f in %s", snr, detector)));
    return String.format(
        Locale.ROOT,
        "Injected at %.3f, from %.1f Mpc, with SNR %s",
        placed.injection().endTime().decimal(),
        placed.injection().observer().distanceMpc(),
        snrs);
  }

  private List<BaseStrain> recorded(List<DetectorStrain> strain, Config config) {
    refuse(NOISE_FLAGS, "describes Gaussian noise", "--into");
    return strain.stream()
        .map(detector -> BaseStrain.recorded(detector, config.conditioning()))
        .toList();
  }

  private List<BaseStrain> gaussian(List<Injection> injections, Terminal terminal) {
    Stretch stretch = stretch(injections);
    Set<String> notes = new LinkedHashSet<>();
    List<BaseStrain> strain =
        (detectors == null ? List.of("H1", "L1") : detectors)
            .stream()
                .map(
                    name ->
                        BadInputException.at(
                            "--detectors",
                            () -> Interferometer.named(name.strip().toUpperCase(Locale.ROOT))))
                .distinct()
                .map(
                    site ->
                        BaseStrain.gaussian(
                            site.name(), curve(site.name(), notes::add), seed, stretch))
                .toList();
    notes.forEach(terminal::note);
    return strain;
  }

  private NoiseCurve curve(String detector, Consumer<String> notes) {
    NoiseCurve curve = asd == null ? NoiseCurve.advancedLigo() : NoiseCurveFile.read(asd, detector);
    NoiseCurveFile.shortfall(curve, 20)
        .map(
            what -> asd + what + "There is no noise outside it, and a search leaves that part out.")
        .ifPresent(notes);
    return curve;
  }

  private Stretch stretch(List<Injection> injections) {
    OptionalLong after =
        injections.stream()
            .mapToLong(injection -> injection.endTime().seconds() + SECONDS_AFTER_INJECTIONS)
            .max();
    long before =
        injections.stream()
            .mapToLong(injection -> injection.endTime().seconds() - secondsNeeded(injection))
            .min()
            .orElse(USUAL_START);
    long from =
        start != null
            ? start
            : Math.max(
                0,
                duration != null && after.isPresent()
                    ? Math.max(before, after.getAsLong() - duration)
                    : before);
    if (from == 0
        && injections.stream()
            .anyMatch(injection -> injection.endTime().seconds() < 2 + secondsInBand(injection))) {
      throw new BadInputException(
          injectionFile
              + ": a signal does not fit between GPS 0 and its end; add a time such as 1400000000 to every end time");
    }
    long seconds = duration != null ? duration : Math.max(USUAL_SECONDS, after.orElse(from) - from);
    if (duration == null && seconds > LONGEST_UNASKED) {
      throw new BadInputException(
          "the injections need " + seconds + " s of strain; give --duration if that is meant");
    }
    BadInputException.at("--start", () -> GpsTime.of(from, 0));
    BadInputException.at(
        "--duration", () -> Require.between("the duration", (double) seconds, 1, 1e7));
    return new Stretch(
        from,
        from + seconds,
        BadInputException.at("--sample-rate", () -> RawSecond.requireSampleRate(sampleRate)));
  }

  /** For the signal from 20 Hz, and at least a warm-up of the search before its end. */
  private static long secondsNeeded(Injection injection) {
    return Math.max(
        USUAL_SECONDS - SECONDS_AFTER_INJECTIONS,
        (long) Math.min(1e8, 1.1 * secondsInBand(injection)) + 16);
  }

  private static double secondsInBand(Injection injection) {
    return new Template(
            0,
            injection.binary(),
            injection.orbit().eccentricity(),
            injection.orbit().point().hertz())
        .roughDuration(20);
  }
}
