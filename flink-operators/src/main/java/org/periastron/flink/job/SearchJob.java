package org.periastron.flink.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.flink.EccentricSearch;
import org.periastron.flink.PlannedSearch;
import org.periastron.flink.SearchStreams;
import org.periastron.flink.kafka.KafkaFrames;
import org.periastron.flink.kafka.KafkaResults;
import org.periastron.flink.kafka.KafkaStrain;
import org.periastron.formats.BadInputException;
import org.periastron.formats.bank.BankFormats;
import org.periastron.formats.bank.PlanCache;
import org.periastron.formats.bank.PlanFile;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.config.PlacedBank;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.formats.table.StoredBank;
import org.periastron.search.Cut;
import org.periastron.search.plan.BankSummary;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Placement;

/**
 * The main job: whitened strain from Kafka, through the configuration's bank, to results on Kafka.
 * If the configuration names topics of live frames or an Arrakis server, it whitens those too.
 */
@Supported
public final class SearchJob {
  private final Config config;
  private final Consumer<String> notes;
  private final long expectedTemplates;
  private @Nullable PlacedBank placed;
  private @Nullable EccentricSearch search;

  /**
   * Reads the bank file or, if the configuration names none, estimates its region's bank.
   *
   * @param notes is told of anything in the input that is ignored
   * @throws BadInputException if there is no bank file or region, or the bank cannot be searched
   */
  public SearchJob(Config config, Consumer<String> notes) {
    this.config = config;
    this.notes = notes;
    if (config.bank().isPresent()) {
      search = build(PlanCache.usual().of(config.bank().get(), config.search()));
      expectedTemplates = search.templates();
      if (config.placement().isPresent()) {
        notes.accept("The region in the configuration is ignored, because a bank file is named");
      }
    } else {
      // A damaged model is refused now, and not after the minutes that placing may take.
      config.noiseModel().ifPresent(NoiseModelMessages::read);
      placed = BadInputException.at("the bank's region", () -> new PlacedBank(config, placement()));
      expectedTemplates = placed.expectedTemplates();
    }
  }

  /** Exact for a bank file, and rough for a region. */
  public long expectedTemplates() {
    return expectedTemplates;
  }

  /**
   * Places the bank, if it is not from a file. The bank is saved, since triggers name its rows.
   *
   * @param progress is told, now and then, how many templates have been placed
   */
  public EccentricSearch prepare(Path placedBank, IntConsumer progress) {
    if (search == null) {
      StoredBank bank =
          BadInputException.at(
              "the bank's region", () -> Objects.requireNonNull(placed).place(progress, notes));
      BankFormats.write(placedBank, bank, config.search().lowFrequency());
      search =
          build(
              BadInputException.at(
                  placedBank, () -> PlanCache.usual().of(bank.templates(), config.search())));
    }
    return search;
  }

  /** In place of {@link #prepare}, takes the bank that was saved in an earlier run. */
  public EccentricSearch prepareFrom(Path placedBank) {
    if (search == null) {
      search = build(PlanCache.usual().of(placedBank, config.search()));
    }
    return search;
  }

  /** Adds the job to an environment. A bank that has to be placed must have been prepared. */
  public void define(StreamExecutionEnvironment env, KafkaSettings kafka) {
    config.statedParallelism().ifPresent(env::setParallelism);
    env.enableCheckpointing(config.checkpointInterval().toMillis());
    env.setBufferTimeout(5);

    if (!config.frameTopics().isEmpty() || config.arrakis().isPresent()) {
      KafkaFrames.whiten(env, kafka, config);
    }

    DataStream<StrainSegment> strain = KafkaStrain.source(env, kafka, config.search());
    SearchStreams found =
        Objects.requireNonNull(search, "the bank has not been placed").applyTo(strain);
    write(found.triggers(), KafkaResults.triggers(kafka), "triggers");
    write(found.progress(), KafkaResults.progress(kafka), "progress");
    write(found.candidates(), KafkaResults.candidates(kafka), "candidates");
    write(found.background(), KafkaResults.background(kafka), "background");
    write(found.singles(), KafkaResults.singles(kafka), "singles");
    write(found.warnings(), KafkaResults.warnings(kafka), "warnings");
    write(found.measurements(), KafkaResults.measurements(kafka), "measurements");
    write(found.noiseModels(), KafkaResults.noiseModels(kafka), "noise-model");
    write(found.load(), KafkaResults.load(kafka), "load");
  }

  private static <T> void write(DataStream<T> results, KafkaSink<T> sink, String name) {
    results.sinkTo(sink).name(name).uid("periastron-" + name + "-sink").setParallelism(1);
  }

  private Placement placement() {
    return config
        .placement()
        .orElseThrow(
            () ->
                new BadInputException(
                    "no bank is named; give --bank FILE or --preset NAME, or a region in the configuration's bank section"));
  }

  private EccentricSearch build(PlanFile plan) {
    PlanFile.Head head = plan.head();
    head.notes().forEach(notes);
    EccentricSearch.Builder builder = EccentricSearch.builder().settings(config.search());
    config.noiseModel().ifPresent(model -> builder.noiseModel(model, config.isNoiseModelFrozen()));
    EccentricSearch built = PlannedSearch.build(builder, plan);
    int heavy = head.banks().get(0).mergingInBand();
    if (heavy > 0 && !config.search().model().hasMerger()) {
      notes.accept(
          "Templates over %s solar masses: %s. The model %s stops before their merger, and so loses from a tenth to most of their SNR; use --model eccentric-imr"
              .formatted(BankSummary.MERGES_IN_BAND, heavy, config.search().model().dynamics()));
    }
    noteCuts(built);
    return built;
  }

  private void noteCuts(EccentricSearch built) {
    List<Double> wanted = config.search().warningSeconds();
    if (!wanted.isEmpty() && config.search().detectors().size() < 2) {
      notes.accept("There will be no early warnings, since they need two detectors");
    } else if (!wanted.isEmpty()) {
      notes.accept(
          wanted.stream()
              .map(
                  seconds ->
                      built.cutTemplates().getOrDefault(Cut.ofSeconds(seconds).seconds(), 0)
                          + " at "
                          + Require.plain(seconds)
                          + " s")
              .collect(
                  Collectors.joining(
                      ", ",
                      "Templates for early warning: ",
                      built.cutTemplates().size() < wanted.size()
                          ? ". Where there are none, none of the bank's lasts long enough"
                          : "")));
    }
  }
}
