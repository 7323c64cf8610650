package org.periastron.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.replay.Timeline;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.PlacedBank;
import org.periastron.formats.config.Preset;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.StrainFiles;
import org.periastron.search.SearchSettings;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.intake.IntakePreview;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;

/** Some strain files, which can be searched again and again with changes. */
final class RecordedRun {
  private final List<Path> paths;
  private final Config config;
  private final List<Template> bank;

  /** The bank is that of a search that names none. */
  RecordedRun(List<Path> paths) {
    this.paths = paths;
    config =
        Config.load(null, List.of(new Config.Flag("the benchmark", "search.preset", Preset.USUAL)));
    bank =
        new PlacedBank(config, config.placement().orElseThrow())
            .place(count -> {}, note -> {})
            .templates();
  }

  /** The strain of those detectors that are wanted, to be read once. */
  List<DetectorStrain> strain(Predicate<String> wanted) {
    return new StrainFiles(paths, config.strain(), Interval.ALWAYS, note -> {})
        .detectors().stream().filter(one -> wanted.test(one.detector())).toList();
  }

  /**
   * Searches some of the strain to its end.
   *
   * @param model if not null, it is frozen, and no background is measured
   * @param change gives what is searched in place of a detector's second
   * @param seen is shown each whitened segment
   */
  CandidateSearch search(
      List<DetectorStrain> strain,
      @Nullable NoiseModel model,
      BiFunction<String, RawSecond, RawSecond> change,
      Consumer<StrainSegment> seen) {
    SearchSettings settings =
        config
            .search()
            .withDetectors(strain.stream().map(DetectorStrain::detector).toList())
            .withSignificantRate(0);
    CandidateSearch search =
        new CandidateSearch(
            new BankPlan(bank, model == null ? settings : settings.withTimeSlides(2)),
            Runtime.getRuntime().availableProcessors(),
            model == null ? null : new NoiseModel.Start(model, true));
    List<Conditioner> conditioners = new ArrayList<>();
    for (DetectorStrain one : strain) {
      IntakePreview intake =
          new IntakePreview(settings, seen.andThen(search::accept), System.out::println);
      conditioners.add(
          new Conditioner(
              one.detector(), config.conditioning(), intake::accept, System.out::println));
    }
    Timeline timeline = new Timeline(strain);
    for (OptionalLong next = OptionalLong.of(timeline.first());
        next.isPresent();
        next = timeline.after(next.getAsLong())) {
      for (int k = 0; k < strain.size(); k++) {
        Optional<RawSecond> raw = strain.get(k).second(next.getAsLong());
        if (raw.isPresent()) {
          conditioners.get(k).accept(change.apply(strain.get(k).detector(), raw.get()));
        } else {
          conditioners.get(k).miss(next.getAsLong());
        }
      }
    }
    conditioners.forEach(Conditioner::finish);
    strain.forEach(DetectorStrain::close);
    return search;
  }
}
