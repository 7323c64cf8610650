package org.periastron.benchmarks;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.periastron.search.SearchSettings;
import org.periastron.search.filter.FullLengthFilter;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;

/**
 * The time to filter one second of one detector with one neutron-star template, from 20 Hz. Both
 * banks are too large for the cache.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 7, time = 2)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class FilterBenchmark {
  static final int SPARSE_TEMPLATES = 2048;
  private static final int REFERENCE_TEMPLATES = 64;

  /** The power of two above the template's 160 s. */
  private static final int REFERENCE_SECONDS = 256;

  private static final SearchSettings SETTINGS = SearchSettings.defaults();

  /** The fast filter on its slice, with noise that goes on for ever. */
  @State(Scope.Thread)
  public static class Sparse {
    private final SparseFilter filter = sparseFilter();
    private final StrainHistory history = filter.newHistory();
    private final AmplitudeSpectrum spectrum = AmplitudeSpectrum.of(NoiseCurve.advancedLigo());
    private final Random random = new Random(1);
    private long second = 1_400_000_000;

    public Sparse() {
      for (int i = 0; i < REFERENCE_SECONDS; i++) {
        history.recall(next());
      }
    }

    private StrainSegment next() {
      return StrainSegment.data(
          "H1",
          second++ * SAMPLE_RATE,
          SimulatedRun.whiteNoise(random, 1),
          List.of(),
          List.of(),
          spectrum);
    }
  }

  /** The reference filter, with its templates and the data already transformed. */
  @State(Scope.Thread)
  public static class Reference {
    private final List<FullLengthFilter> filters =
        bank(REFERENCE_TEMPLATES).stream()
            .map(
                template ->
                    new FullLengthFilter(
                        template, 2, SETTINGS, NoiseCurve.advancedLigo(), REFERENCE_SECONDS))
            .toList();
    private final float[] transform =
        FullLengthFilter.transform(SimulatedRun.whiteNoise(new Random(1), REFERENCE_SECONDS));
    private final float[] snr = new float[transform.length];
  }

  /** Everything: the data's transforms, the norms, and finding and interpolating peaks. */
  @Benchmark
  @OperationsPerInvocation(SPARSE_TEMPLATES)
  public GpsTime sparse(Sparse state, Blackhole peaks) {
    return state.filter.search(state.history, state.next(), peaks::consume);
  }

  /** Only the product and the inverse transform. */
  @Benchmark
  @OperationsPerInvocation(REFERENCE_TEMPLATES)
  public float[] reference(Reference state) {
    state.filters.forEach(filter -> filter.correlate(state.transform, state.snr));
    return state.snr;
  }

  static SparseFilter sparseFilter() {
    return new SparseFilter(new BankPlan(bank(SPARSE_TEMPLATES), SETTINGS), 0, 1);
  }

  /** Circular, with each mass within 0.02 of 1.4 solar masses. */
  private static List<Template> bank(int size) {
    Random random = new Random(2);
    return IntStream.range(0, size)
        .mapToObj(
            id ->
                new Template(
                    id,
                    Binary.withoutSpin(
                        random.nextDouble(1.38, 1.42), random.nextDouble(1.38, 1.42)),
                    0))
        .toList();
  }
}
