package org.periastron.search.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.Mergers;
import org.periastron.search.Whitened;
import org.periastron.search.filter.ExactFilter;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Correlation;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class LocalModelTest {
  private static final int SECONDS = 120;
  private static final Region REGION =
      Region.ofChirpMass(new Range(5, 150), new Range(1, 6), new Range(0, 0.4));
  private static final PeakDemand PAST =
      new PeakDemand() {
        @Override
        public boolean needsPast() {
          return true;
        }
      };

  /**
   * Any normalised template has a mean SNR² of 2 in noise. The harmonics of the first two nearly
   * cancel at one mean anomaly.
   */
  @ParameterizedTest
  @CsvSource({"51.5, 44.5, 0.32", "73, 65, 0.29", "14, 12, 0.3"})
  void inNoiseANeighbourIsNoLouderThanAnyTemplate(double mass1, double mass2, double eccentricity) {
    Template template = new Template(0, new Binary(mass1, mass2, 0.23, 0.23), eccentricity);
    BankPlan bank =
        new BankPlan(List.of(template), Mergers.SETTINGS.withCoarseRegions(List.of(REGION)));
    StrainHistory history = new SparseFilter(bank.search(), bank.slice(0, 1), PAST).newHistory();
    Whitened.segments("H1", Whitened.noise(SECONDS, 1)).forEach(history::recall);
    ExactFilter filter = new ExactFilter(bank.search(), detector -> history);
    List<Correlation> noise =
        DoubleStream.iterate(10, time -> time < SECONDS - 2, time -> time + 0.11)
            .mapToObj(GpsTime.of(Whitened.START, 0)::plus)
            .map(time -> new ExactFilter.Request("H1", time, time, 0, OptionalDouble.of(0)))
            .map(request -> filter.measure(template, request).orElseThrow().correlation())
            .toList();
    Correlation first = noise.get(0);
    LocalModel model = new LocalModel(new Tangent(template, first.lines(), bank.search()), first);
    int weakest =
        IntStream.range(0, Correlation.ANOMALIES)
            .boxed()
            .min(Comparator.comparingDouble(step -> first.totals()[step]))
            .orElseThrow();

    for (double[] place : model.metric.cloud(0.1).places(8)) {
      LocalModel.Turned neighbour = model.turned(new LocalModel.Point(place, weakest, 0));
      assertThat(
              noise.stream()
                  .mapToDouble(data -> model.in(data).applyAsDouble(neighbour))
                  .average()
                  .orElseThrow())
          .isCloseTo(2, withinPercentage(12));
    }
  }
}
