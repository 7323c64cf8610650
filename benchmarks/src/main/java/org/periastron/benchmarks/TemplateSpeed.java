package org.periastron.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.template.BankPlan;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** Times the making of a neutron-star template, from its parameters to the filter's own form. */
final class TemplateSpeed {
  private static final int TEMPLATES = 512;
  private static final int WARM_UP_ROUNDS = 4;
  private static final int ROUNDS = 7;

  private TemplateSpeed() {}

  static void run() {
    List<Template> bank =
        IntStream.range(0, TEMPLATES)
            .mapToObj(id -> new Template(id, Binary.withoutSpin(1.4, 1.4), 0.1 * id / TEMPLATES))
            .toList();
    for (WaveformModel model :
        List.of(WaveformModel.ECCENTRIC_3_5PN, WaveformModel.TESSMER_SCHAEFER)) {
      BankPlan plan =
          new BankPlan(bank, SearchSettings.defaults().withModel(model).withHarmonics(List.of(2)));
      double[] times = new double[WARM_UP_ROUNDS + ROUNDS];
      long bytes = 0;
      for (int round = 0; round < times.length; round++) {
        long began = System.nanoTime();
        bytes = new SparseFilter(plan, 0, 1).bytes();
        times[round] = (double) (System.nanoTime() - began) / 1e6 / TEMPLATES;
      }
      double[] sorted = Arrays.stream(times).skip(WARM_UP_ROUNDS).sorted().toArray();
      System.out.printf(
          Locale.ROOT,
          "%-17s %.2f ms a harmonic (%.2f to %.2f), %.1f kB%n",
          model.dynamics(),
          sorted[ROUNDS / 2],
          sorted[0],
          sorted[ROUNDS - 1],
          (double) bytes / 1000 / TEMPLATES);
    }
  }
}
