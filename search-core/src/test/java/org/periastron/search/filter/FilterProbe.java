package org.periastron.search.filter;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.periastron.search.SearchSettings;
import org.periastron.search.kernel.BandSums;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.Kernels;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.waveform.bank.Template;

/** A filter of a whole bank on one detector, whose SNR series can be read between the peaks. */
final class FilterProbe {
  final SparseFilter filter;

  private final SearchSettings settings;
  private final Kernel kernel;
  private final StrainHistory history;

  FilterProbe(BankPlan bank) {
    this(bank, Kernels.best());
  }

  FilterProbe(BankPlan bank, Kernel kernel) {
    this.kernel = kernel;
    settings = bank.search().settings();
    filter = new SparseFilter(bank.search(), bank.slice(0, 1), PeakDemand.TRIGGERS, kernel);
    history = filter.newHistory();
  }

  /** How many of a filter's templates share their reference with another. */
  static long shared(SparseFilter filter) {
    return filter
        .templates()
        .collect(Collectors.groupingBy(each -> each.dominant().reference(), Collectors.counting()))
        .values()
        .stream()
        .filter(members -> members > 1)
        .reduce(0L, Long::sum);
  }

  void recall(StrainSegment segment) {
    history.recall(segment);
  }

  /**
   * The last stride's complex SNR in harmonic j of a template, at 1,024 Hz where it is searched.
   */
  List<Complex> snr(Template template, int j) {
    CompressedTemplate compressed =
        filter
            .templates()
            .filter(each -> each.template().equals(template))
            .findFirst()
            .orElseThrow();
    CompressedHarmonic dominant = compressed.dominant();
    int h = compressed.harmonics().stream().map(CompressedHarmonic::j).toList().indexOf(j);
    if (dominant.reference().partitions.lanes() > 1) {
      kernel.sumProducts(dominant.reference().partitions, history.ring().columns(Grid.DOMINANT));
    }
    ReferenceSpectra spectra = new ReferenceSpectra(kernel, settings);
    spectra.use(history.ring());
    HarmonicSum sum = new HarmonicSum(kernel.bands(), spectra, settings);
    sum.use(compressed);
    return IntStream.range(0, Partitioning.SNR_RATE)
        .mapToDouble(n -> (double) n / Partitioning.SNR_RATE)
        .filter(seconds -> sum.variances.isEnough(dominant, sum.variances.of(dominant, seconds)))
        .mapToObj(
            seconds -> {
              BandSums z = sum.correlate(h, seconds);
              return new Complex(z.totalReal, z.totalImaginary)
                  .divide(Math.sqrt(sum.variances.of(compressed.harmonics().get(h), seconds)));
            })
        .toList();
  }
}
