package org.periastron.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.formats.bank.BankFile;
import org.periastron.search.SearchSettings;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.intake.Holes;
import org.periastron.search.intake.Intake;
import org.periastron.search.pipeline.SliceSearch;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.Portion;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.simulation.InjectedSignal;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * How much of a signal's optimal SNR the loudest trigger of a bank has, in one detector with design
 * noise. The strain goes through the conditioner and the intake.
 */
final class Recovery {
  private static final long START = SimulatedRun.START;
  private static final int RATE = SimulatedRun.RATE;
  private static final NoiseCurve NOISE = NoiseCurve.advancedLigo();
  private static final int[] SNRS = {20, 150};

  /**
   * Each signal has strain of its own. It peaks in the stride that this second of it completes, and
   * only that is searched.
   */
  private static final int SEARCHED = 61;

  private static final double PEAK = SEARCHED - 0.3;
  private static final int OWN_SIGNALS = 40;

  /** A family of fewer outside signals than this has them injected again, in other noise. */
  private static final int FEWEST = 30;

  private final SearchSettings settings;
  private final List<SliceSearch> slices;
  private long seed;

  private Recovery(List<Template> bank, List<Region> coarseRegions) {
    settings =
        SearchSettings.defaults()
            .withModel(WaveformModel.ECCENTRIC_IMR)
            .withCoarseRegions(coarseRegions)
            .withDetectors(List.of("H1"));
    BankPlan plan = new BankPlan(bank, settings);
    int count = Runtime.getRuntime().availableProcessors();
    slices =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(i -> new SliceSearch(Portion.of(plan.search(), plan, Map.of(), i, count)))
            .toList();
  }

  /**
   * Takes a bank for eccentric-imr, and folders of {@link OutsideSignals}. With none, the signals
   * are the model's own.
   */
  static void run(List<String> args) throws IOException {
    List<Template> bank = BankFile.read(Path.of(args.get(0)), System.out::println);
    Recovery recovery = new Recovery(bank, BankFile.coarseRegions(Path.of(args.get(0))));
    Random random = new Random(1);
    Region region = Region.around(bank);
    if (args.size() == 1) {
      recovery.report(
          "own, under 35 solar masses, e 0.2 to 0.3",
          Stream.generate(() -> lightAndEccentric(region, random)).limit(OWN_SIGNALS).toList());
    }
    for (String folder : args.subList(1, args.size())) {
      List<double[]> signals = OutsideSignals.read(Path.of(folder), SEARCHED + 3, PEAK);
      recovery.report(
          folder,
          IntStream.range(0, Math.max(FEWEST, signals.size()))
              .mapToObj(i -> signals.get(i % signals.size()))
              .toList());
    }
  }

  private void report(String family, List<double[]> signals) {
    for (int snr : SNRS) {
      double[] shares =
          signals.stream()
              .mapToDouble(
                  signal ->
                      loudest(
                              signal,
                              snr / new InjectedSignal(RATE, 0, signal).optimalSnr(NOISE, 20))
                          / snr)
              .toArray();
      System.out.printf(
          "%s, %d at SNR %d: median %.3f, 10th percentile %.3f, lowest %.3f%n",
          family,
          shares.length,
          snr,
          StatUtils.percentile(shares, 50),
          StatUtils.percentile(shares, 10),
          StatUtils.min(shares));
    }
  }

  private double loudest(double[] signal, double scale) {
    List<StrainSegment> strain = new ArrayList<>();
    Intake intake =
        new Intake(
            settings,
            new Intake.Listener() {
              @Override
              public void next(StrainSegment segment) {
                strain.add(segment);
              }

              @Override
              public void rewind(Rewind rewind) {
                System.out.println(rewind);
              }

              @Override
              public void dropped(String why) {
                System.out.println(why);
              }

              @Override
              public void refused(String why) {
                System.out.println(why);
              }
            },
            null,
            List.of(),
            new Holes(List.of()),
            Intake.Validation.NONE);
    Conditioner conditioner = new Conditioner("H1", ConditioningSettings.DEFAULTS, intake::accept);
    ColouredNoise noise = new ColouredNoise(NOISE, RATE, seed++, "H1");
    for (int s = 0; s <= SEARCHED + 1; s++) {
      RawSecond second = noise.second(START + s);
      int offset = s * RATE;
      Arrays.setAll(second.samples(), i -> second.samples()[i] + scale * signal[offset + i]);
      conditioner.accept(second);
    }
    return slices.parallelStream()
        .mapToDouble(
            slice -> {
              slice.rewind(new Rewind("H1", START));
              slice.restore(strain.subList(0, strain.size() - 1), List.of());
              return slice.search(strain.get(strain.size() - 1)).peaks().stream()
                  .mapToDouble(Trigger::snr)
                  .max()
                  .orElse(0);
            })
        .reduce(0, Math::max);
  }

  /** Even in both masses and both spins, seen from any side, with all its harmonics. */
  private static double[] lightAndEccentric(Region region, Random random) {
    ToDoubleFunction<Range> within =
        range -> range.low() + random.nextDouble() * (range.high() - range.low());
    Binary binary =
        Stream.generate(
                () ->
                    new Binary(
                        within.applyAsDouble(region.mass1()),
                        within.applyAsDouble(region.mass2()),
                        within.applyAsDouble(region.spin1z()),
                        within.applyAsDouble(region.spin2z())))
            .filter(
                b ->
                    b.totalMass() < 35
                        && region.chirpMass().contains(b.chirpMass())
                        && region.massRatio().contains(b.mass1() / b.mass2()))
            .findFirst()
            .orElseThrow();
    Injection injection =
        new Injection(
            binary,
            new ReferenceOrbit(
                Crossing.dominant(20),
                random.nextDouble(0.2, 0.3),
                random.nextDouble(2 * Math.PI),
                random.nextDouble(2 * Math.PI)),
            new Observer(Math.acos(random.nextDouble(-1, 1)), 0, 100),
            new SkyPosition(
                random.nextDouble(2 * Math.PI),
                Math.asin(random.nextDouble(-1, 1)),
                random.nextDouble(Math.PI)),
            GpsTime.of(START, 0).plus(PEAK),
            OptionalDouble.empty());
    InjectedSignal signal =
        InjectedSignal.of(
                injection,
                WaveformModel.ECCENTRIC_IMR,
                Interferometer.H1,
                RATE,
                START,
                START + SEARCHED + 3)
            .orElseThrow();
    return LongStream.range(START, START + SEARCHED + 3)
        .boxed()
        .flatMapToDouble(
            s -> {
              RawSecond second = new RawSecond(s, new double[RATE]);
              signal.addTo(second);
              return Arrays.stream(second.samples());
            })
        .toArray();
  }
}
