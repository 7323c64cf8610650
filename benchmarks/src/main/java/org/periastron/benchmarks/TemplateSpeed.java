package org.periastron.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.SearchSettings;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;

/**
 * Times the making of a neutron-star template, from its parameters to the filter's own form, and
 * then its filtering. The models take turns.
 */
final class TemplateSpeed {
  private static final int TEMPLATES = 512;
  private static final int WARM_UP_ROUNDS = 4;
  private static final int ROUNDS = 7;
  private static final int SECONDS = 220;
  private static final int TIMED = 40;

  private TemplateSpeed() {}

  static void run() {
    List<Template> bank =
        IntStream.range(0, TEMPLATES)
            .mapToObj(id -> new Template(id, Binary.withoutSpin(1.4, 1.4), 0.1 * id / TEMPLATES))
            .toList();
    List<WaveformModel> models =
        List.of(
            WaveformModel.ECCENTRIC_3_5PN,
            WaveformModel.TESSMER_SCHAEFER,
            WaveformModel.ECCENTRIC_IMR);
    double[][] making = new double[models.size()][WARM_UP_ROUNDS + ROUNDS];
    double[][] filtering = new double[models.size()][WARM_UP_ROUNDS + ROUNDS];
    long[] bytes = new long[models.size()];
    List<StrainSegment> strain = noise();
    for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
      for (int m = 0; m < models.size(); m++) {
        BankPlan plan =
            new BankPlan(
                bank, SearchSettings.defaults().withModel(models.get(m)).withHarmonics(List.of(2)));
        long began = System.nanoTime();
        SparseFilter filter = new SparseFilter(plan, 0, 1);
        making[m][round] = (double) (System.nanoTime() - began) / 1e6 / TEMPLATES;
        bytes[m] = filter.bytes();
        StrainHistory history = filter.newHistory();
        strain.subList(0, SECONDS - TIMED).forEach(history::recall);
        began = System.nanoTime();
        strain
            .subList(SECONDS - TIMED, SECONDS)
            .forEach(second -> filter.search(history, second, peak -> {}));
        filtering[m][round] = (double) (System.nanoTime() - began) / 1e3 / TEMPLATES / TIMED;
      }
    }
    for (int m = 0; m < models.size(); m++) {
      System.out.printf(
          "%-17s %.2f ms to make a harmonic, %.1f microseconds to filter a second, %.1f kB%n",
          models.get(m).dynamics(),
          median(making[m]),
          median(filtering[m]),
          (double) bytes[m] / 1000 / TEMPLATES);
    }
  }

  private static double median(double[] rounds) {
    return StatUtils.percentile(rounds, WARM_UP_ROUNDS, ROUNDS, 50);
  }

  private static List<StrainSegment> noise() {
    List<StrainSegment> strain = new ArrayList<>();
    Conditioner conditioner = new Conditioner("H1", ConditioningSettings.DEFAULTS, strain::add);
    ColouredNoise noise = new ColouredNoise(NoiseCurve.advancedLigo(), SimulatedRun.RATE, 1, "H1");
    LongStream.rangeClosed(0, SECONDS)
        .forEach(s -> conditioner.accept(noise.second(SimulatedRun.START + s)));
    return strain;
  }
}
