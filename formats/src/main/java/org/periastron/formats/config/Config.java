package org.periastron.formats.config;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.formats.BadInputException;
import org.periastron.formats.bank.BankFormats;
import org.periastron.formats.strain.StrainSelection;
import org.periastron.formats.table.BankOrigin;
import org.periastron.formats.table.NoiseCurveFile;
import org.periastron.formats.text.Words;
import org.periastron.search.SearchSettings;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.plan.StatisticTraits;
import org.periastron.search.strain.Coverage;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Region;

/** Every setting, from a YAML file and from flags. config/periastron.yaml explains each. */
@Supported
public final class Config {
  private final Entries entries;
  private final String source;
  private final Optional<Path> bank;
  private final boolean preset;
  private final SearchSettings search;
  private final Optional<Path> noiseModel;
  private final boolean frozen;
  private final BankSection bankSection;
  private final ConditioningSettings conditioning;
  private final StrainSelection strain;
  private final Map<String, String> frameTopics;
  private final Optional<URI> arrakis;
  private final KafkaSection kafka;
  private final Optional<Integer> parallelism;
  private final Duration checkpointInterval;
  private final Optional<BankOrigin> origin;

  /** A command-line flag that overrides the setting with a dotted key; null text if not given. */
  @Supported
  public record Flag(String name, String key, @Nullable String text) {}

  private Config(Entries entries, String source, Optional<BankOrigin> origin, Coverage coverage) {
    this.origin = origin;
    this.entries = entries;
    bank = entries.path("search.bank");
    preset = entries.get("search.preset", Preset::named).isPresent();
    this.source = source;
    kafka = KafkaSection.read(entries);
    frameTopics = StrainSection.frameTopics(entries, kafka.topicPrefix());
    strain = StrainSection.selection(entries);
    arrakis = StrainSection.arrakis(entries, strain, !frameTopics.isEmpty());
    List<String> live =
        arrakis.isPresent()
            ? strain.channels().stream().map(StrainSelection::detectorOf).toList()
            : List.copyOf(frameTopics.keySet());
    conditioning = ConditioningSection.read(entries, source);
    SearchSettings own =
        WarningSection.read(entries, readSearch(entries)).withLowLatency(conditioning.causal());
    SearchSettings given =
        CoincidenceSection.read(
            entries,
            live.isEmpty()
                ? own
                : BadInputException.at(
                    arrakis.isPresent() ? "strain.channels" : "strain.lldd",
                    () -> own.withDetectors(live)));
    noiseModel = entries.path(CoincidenceSection.NOISE_MODEL);
    frozen = CoincidenceSection.isFrozen(entries);
    bankSection = new BankSection(entries, given, source);
    search =
        given
            .withCoverage(coverage)
            .withCoarseRegions(
                bank.isPresent()
                    ? origin.map(BankOrigin::coarseRegions).orElse(List.of())
                    : bankSection.coarseRegions(given));
    if (!search.coarseRegions().isEmpty() && !StatisticTraits.of(search.statistic()).refines()) {
      throw new BadInputException(
          "%s: the bank is coarse, so the statistic must be coherent, and not %s; take a fine bank, or leave out coincidence.statistic and any noise model of a fine bank"
              .formatted(source, search.statistic()));
    }
    parallelism =
        entries.integer("flink.parallelism", n -> (int) Require.between("parallelism", n, 1, 4096));
    checkpointInterval =
        Duration.ofMillis(
            entries
                .number(
                    "flink.checkpoint_interval_seconds",
                    s ->
                        Math.round(
                            1000 * Require.between("checkpoint_interval_seconds", s, 0.1, 86_400)))
                .orElse(10_000L));
    entries.refuseUnknownIn("");
    if (search.lowFrequency() < conditioning.whiteFromHertz()) {
      throw new BadInputException(
          "%s: search.low_frequency_hz is %s; it must be at least 3 Hz above conditioning.high_pass_hz, which is %s"
              .formatted(
                  source,
                  Require.plain(search.lowFrequency()),
                  Require.plain(conditioning.highPassHertz())));
    }
  }

  /**
   * Reads the file, if there is one, and lays the flags over it.
   *
   * @throws BadInputException for an unknown key or a bad value
   */
  public static Config load(@Nullable Path file, List<Flag> flags) {
    Entries entries = new Entries();
    if (file != null) {
      entries.addFile(file);
    }
    for (Flag flag : flags) {
      if (flag.text != null) {
        entries.addFlag(flag.key, flag.name, flag.text);
      }
    }
    String source = file == null ? "the flags" : file.toString();
    CoincidenceSection.layNoiseModelUnder(entries);
    return new Config(entries, source, layBankUnder(entries, flags, source), Coverage.WHOLE);
  }

  /**
   * Adds what a preset, or a bank file's origin, says of the settings that are not given. It
   * returns that origin.
   */
  private static Optional<BankOrigin> layBankUnder(
      Entries entries, List<Flag> flags, String source) {
    List<String> named = List.of("search.bank", "search.preset");
    if (named.stream().allMatch(entries::isSet)) {
      List<String> unflagged =
          named.stream()
              .filter(
                  key ->
                      flags.stream().noneMatch(flag -> flag.key.equals(key) && flag.text != null))
              .toList();
      if (unflagged.size() != 1) {
        throw new BadInputException(
            (unflagged.isEmpty()
                    ? "--bank and --preset"
                    : source + ": search.bank and search.preset")
                + " both name the bank; give one");
      }
      entries.addFlag(unflagged.get(0), "overridden by a flag", null);
    }
    entries.get("search.preset", Preset::named).ifPresent(entries::addDefaults);
    Optional<BankOrigin> origin = entries.path("search.bank").flatMap(BankFormats::origin);
    origin.ifPresent(
        recorded -> {
          if (!entries.isSet("search.model")) {
            entries.addDefault(
                "search.amplitudes", "the bank", recorded.model().radiation().toString());
          }
          entries.addDefault("search.model", "the bank", recorded.model().dynamics().toString());
          entries.addDefault(
              "search.low_frequency_hz", "the bank", Double.toString(recorded.lowFrequency()));
        });
    return origin;
  }

  /**
   * The same for strain of these detectors: coincidence takes those that are named, or else all.
   *
   * @param notes is told if they are not the ones named
   */
  public Config withStrainOf(List<String> present, Consumer<String> notes) {
    List<String> named = entries.list("coincidence.detectors", names -> names).orElse(present);
    List<String> used = present.stream().filter(named::contains).toList();
    String mismatch = "coincidence.detectors is " + named + ", but the strain is of " + present;
    // A part of a run may well have one detector.
    if (used.size() < Math.min(search.coverage().isBounded() ? 1 : 2, named.size())) {
      throw new BadInputException(source + ": " + mismatch);
    }
    if (used.size() < Math.max(named.size(), present.size())) {
      notes.accept("Coincidence takes only " + String.join(", ", used) + ": " + mismatch);
    }
    Entries changed = entries.copy();
    changed.addFlag("coincidence.detectors", "the strain files", String.join(",", used));
    changed.addFlag("coincidence.deadline_seconds", "files are never late", null);
    // A search sends its detectors in step, and the heap must have room for whatever lead is
    // allowed.
    changed.addFlag("coincidence.longest_lead_seconds", "files are never late", "24");
    changed.addFlag("strain.lldd", "the strain is in files", null);
    changed.addFlag("strain.arrakis", "the strain is in files", null);
    changed.addDefault(CoincidenceSection.FROZEN, "a search of files", "true");
    return new Config(changed, source, origin, search.coverage());
  }

  /** The same with bounds and vetoes. */
  public Config withCoverage(Coverage coverage) {
    return new Config(entries.copy(), source, origin, coverage);
  }

  /**
   * The bank file, if one is named.
   *
   * @throws BadInputException if it records another model than the settings have
   */
  public Optional<Path> bank() {
    if (origin.isPresent() && origin.get().model().dynamics() != search.model().dynamics()) {
      throw new BadInputException(
          "%s: it was placed for the model %s, and cannot be used with %s; leave out --model and search.model"
              .formatted(bank.orElseThrow(), origin.get().modelName(), search.model().dynamics()));
    }
    return bank;
  }

  boolean needsAFineBank() {
    return bankSection.asksForAFineBank() || !StatisticTraits.of(search.statistic()).refines();
  }

  public boolean hasPreset() {
    return preset;
  }

  /** How to place a bank; empty if no region is given. */
  public Optional<Placement> placement() {
    return bankSection.placement();
  }

  /** The same, with what the settings leave out of the region taken from another. */
  public Placement placementOr(Region fallback) {
    return bankSection.placementOr(fallback);
  }

  public SearchSettings search() {
    return search;
  }

  /** The file of the noise model that the search begins with, if one is named. */
  public Optional<Path> noiseModel() {
    return noiseModel;
  }

  /**
   * Whether the search adds nothing to that model. Unless it is set, only a search of files is so.
   */
  public boolean isNoiseModelFrozen() {
    return frozen;
  }

  public ConditioningSettings conditioning() {
    return conditioning;
  }

  /** The quality flags without which a second of strain is a gap. */
  public List<String> qualityFlags() {
    return strain.qualityFlags();
  }

  public StrainSelection strain() {
    return strain;
  }

  /** The topics of live frames that a job conditions itself, by detector. */
  public Map<String, String> frameTopics() {
    return frameTopics;
  }

  /** The Arrakis server whose strain a job conditions itself, if one is named. */
  public Optional<URI> arrakis() {
    return arrakis;
  }

  /** Where a detector's frames belong, whether or not it is among those. */
  public String frameTopic(String detector) {
    return frameTopics.getOrDefault(detector, StrainSection.usualTopic(topicPrefix(), detector));
  }

  /** Those that the job may make. One that is named, or is on another Kafka, is somebody else's. */
  public List<String> ownFrameTopics() {
    return frameTopics.keySet().stream()
        .map(detector -> StrainSection.usualTopic(topicPrefix(), detector))
        .filter(topic -> frameKafka().isEmpty() && frameTopics.containsValue(topic))
        .toList();
  }

  /** Empty if no broker is named. */
  public Optional<KafkaSettings> kafka() {
    return kafka.settings();
  }

  /** The same, where there must be a broker. */
  public KafkaSettings requireKafka() {
    return kafka()
        .orElseThrow(
            () ->
                new BadInputException(
                    "no broker is named; give --bootstrap-servers HOST:PORT, or set kafka.bootstrap_servers"));
  }

  /** The Kafka that has the live frames, if that is another. */
  public Optional<KafkaSettings> frameKafka() {
    return kafka.settings(kafka.frames());
  }

  /** Empty if the search has none. */
  public String searchName() {
    return kafka.searchName();
  }

  public String topicPrefix() {
    return kafka.topicPrefix();
  }

  /** On one machine, where the default is a slice for each core. */
  public int parallelism() {
    return parallelism.orElse(Runtime.getRuntime().availableProcessors());
  }

  /** Empty if it is left to Flink. */
  public Optional<Integer> statedParallelism() {
    return parallelism;
  }

  public Duration checkpointInterval() {
    return checkpointInterval;
  }

  private static SearchSettings readSearch(Entries entries) {
    SearchSettings search = SearchSettings.defaults();
    search =
        entries.get("search.model", WaveformModel::named).map(search::withModel).orElse(search);
    search =
        entries
            .get("search.amplitudes", search.model()::withAmplitudes)
            .map(search::withModel)
            .orElse(search);
    Function<List<Integer>, SearchSettings> withHarmonics = search::withHarmonics;
    search =
        entries
            .list(
                "search.harmonics",
                withHarmonics.compose(
                    words ->
                        words.stream().map(word -> Words.integer("a harmonic", word)).toList()))
            .orElse(search);
    search = entries.number("search.low_frequency_hz", search::withLowFrequency).orElse(search);
    search = entries.number("search.snr_threshold", search::withSnrThreshold).orElse(search);
    search =
        entries.number("search.cluster_window_seconds", search::withClusterWindow).orElse(search);
    search = entries.number("search.gate_threshold", search::withGateThreshold).orElse(search);
    return entries
        .path("search.assumed_asd")
        .map(NoiseCurveFile::read)
        .map(search::withAssumedSpectrum)
        .orElse(search);
  }
}
