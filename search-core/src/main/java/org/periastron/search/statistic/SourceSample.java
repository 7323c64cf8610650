package org.periastron.search.statistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.strain.GpsTime;

/**
 * Sources as a network of equally sensitive detectors would find them: uniform on the sky and in
 * orientation, and kept in proportion to the volume |R|³ that they are seen in. They come from a
 * Sobol sequence, so they are the same in every run, and more uniform than a random sample.
 *
 * <p>Source j has, in detector k, the response R = F₊ (1 + cos²ι) / 2 + i F× cos ι, scaled so that
 * its squares sum to 1 over the detectors. R is at index {@code j × detectors + k} of the arrays.
 * The sources are in order of their delay at the second detector.
 */
final class SourceSample {
  /** Delays are whole numbers of this many seconds, from the arrival at the first detector. */
  static final double TICK = 1.0 / 4096;

  /** No delay is longer than this many ticks. */
  static final int LONGEST = 180;

  /** The mean of |R|³ for one detector with arms at right angles. */
  private static final double ONE_DETECTOR = 0.0861;

  private static final int PAIRS_FOR_EACH_TICK = 16;
  private static final int FOR_THREE_OR_MORE = 16_384;
  private static final Map<List<Interferometer>, SourceSample> MADE = new ConcurrentHashMap<>();

  final int size;
  final int[] delays;
  final float[] real;
  final float[] imaginary;
  final float[] magnitude;

  /** The first source whose delay at the second detector is at least {@code i - LONGEST}. */
  final int[] firstFrom = new int[2 * LONGEST + 2];

  /** The volume that these detectors see together, over the volume of one detector. */
  final double volume;

  /** Detectors at one site have no delay to cover, but still need many amplitudes and phases. */
  private static final int FEWEST_TICKS = 8;

  private record Source(List<Integer> delays, List<Complex> responses) {}

  private SourceSample(List<Interferometer> sites) {
    int n = sites.size();
    size =
        n > 2
            ? FOR_THREE_OR_MORE
            : PAIRS_FOR_EACH_TICK
                * Math.max(
                    FEWEST_TICKS, (int) (2 * sites.get(0).lightTravelTime(sites.get(1)) / TICK));
    SobolSequenceGenerator points = new SobolSequenceGenerator(5);
    List<Source> sources = new ArrayList<>();
    double highest = Math.pow(n, 1.5);
    while (sources.size() < size) {
      draw(sites, points.nextVector(), highest).ifPresent(sources::add);
    }
    volume = highest * size / points.getNextIndex() / ONE_DETECTOR;
    sources.sort(Comparator.comparing(source -> source.delays.get(1)));
    delays = new int[size * n];
    real = new float[size * n];
    imaginary = new float[size * n];
    magnitude = new float[size * n];
    for (int i = 0; i < size * n; i++) {
      Source source = sources.get(i / n);
      delays[i] = source.delays.get(i % n);
      real[i] = (float) source.responses.get(i % n).getReal();
      imaginary[i] = (float) source.responses.get(i % n).getImaginary();
      magnitude[i] = (float) source.responses.get(i % n).abs();
    }
    sources.forEach(source -> firstFrom[source.delays.get(1) + LONGEST + 1]++);
    Arrays.parallelPrefix(firstFrom, Integer::sum);
  }

  /** For two detectors or more. */
  static SourceSample of(List<Interferometer> sites) {
    return MADE.computeIfAbsent(sites, SourceSample::new);
  }

  private static Optional<Source> draw(List<Interferometer> sites, double[] point, double highest) {
    SkyPosition sky =
        new SkyPosition(2 * Math.PI * point[0], Math.asin(2 * point[1] - 1), Math.PI * point[2]);
    double cosine = 2 * point[3] - 1;
    List<Interferometer.Response> seen =
        sites.stream().map(site -> site.response(sky, new GpsTime(0))).toList();
    List<Complex> responses =
        seen.stream()
            .map(one -> new Complex(one.plus() * (1 + cosine * cosine) / 2, one.cross() * cosine))
            .toList();
    double norm = Math.sqrt(responses.stream().mapToDouble(r -> r.abs() * r.abs()).sum());
    return norm * norm * norm <= point[4] * highest
        ? Optional.empty()
        : Optional.of(
            new Source(
                seen.stream()
                    .map(one -> (int) Math.round((one.delay() - seen.get(0).delay()) / TICK))
                    .toList(),
                responses.stream().map(response -> response.divide(norm)).toList()));
  }
}
