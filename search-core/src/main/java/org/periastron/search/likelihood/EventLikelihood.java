package org.periastron.search.likelihood;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.Waveforms;
import org.periastron.waveform.bank.RoughWaveform;
import org.periastron.waveform.bank.SideHarmonics;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;

/**
 * The strain of all detectors about one event, ready for any template of a prior. Not thread-safe.
 */
public final class EventLikelihood {
  /** The lines (j, 2) that a template may have, the dominant one first. */
  public static final List<Integer> ALL_HARMONICS =
      List.of(2, 1, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);

  /**
   * The orbit is followed back until this harmonic is at the low frequency. Higher harmonics start
   * above that.
   */
  private static final int WHOLE_UP_TO = 7;

  /**
   * A side harmonic is left out if its amplitude is surely under this share of the dominant
   * harmonic's.
   */
  private static final double FAINT = 0.03;

  /** That is judged at this frequency, since detectors hear little below it. */
  private static final double AUDIBLE_HERTZ = 25;

  /**
   * A side harmonic ends where, above TAIL_HERTZ, it has under this share of the power for each
   * unit of ln f.
   */
  private static final double TAIL = 4e-4;

  private static final double TAIL_HERTZ = 60;

  /**
   * A harmonic with under this share of the dominant harmonic's power is the last. The next would
   * have a third of that at most.
   */
  private static final double LAST = 3e-3;

  final List<Antenna> antennas;

  /** A signal ends within this many seconds of the epoch, at the centre of the Earth. */
  final double window;

  final GpsTime epoch;

  /** By j: the bands, and their P summed over the detectors. */
  private final Map<Integer, BandGrid> grids = new LinkedHashMap<>();

  private final Map<Integer, double[]> weights = new HashMap<>();
  private final Signals signals;

  /**
   * The signals that the likelihood must be ready for.
   *
   * @param model its amplitudes must be the quadrupole's
   * @param harmonics some of {@link #ALL_HARMONICS}, in that order
   * @param slowest a circular template that lasts as long as any
   */
  public record Signals(
      WaveformModel model, List<Integer> harmonics, double lowHertz, Template slowest) {
    /**
     * How many seconds of strain they need: as many as harmonic 3 of the slowest template lasts.
     * The higher harmonics count only in a very eccentric orbit, which decays much faster.
     */
    public int seconds() {
      return BandGrid.secondsFor(Math.min(3, Collections.max(harmonics)), slowest, lowHertz);
    }
  }

  /**
   * Each detector's strain must be {@link Signals#seconds} long, and of a detector whose geometry
   * is known.
   */
  public EventLikelihood(List<EventStrain> strain, GpsTime epoch, double window, Signals signals) {
    this.epoch = epoch;
    this.window = window;
    this.signals = signals;
    signals.harmonics.forEach(
        j -> grids.put(j, new BandGrid(j, signals.slowest, signals.lowHertz, signals.seconds())));
    antennas =
        strain.stream().map(each -> new Antenna(each, window + Profile.EARTH_RADIUS)).toList();
  }

  public List<String> detectors() {
    return antennas.stream().map(antenna -> antenna.strain.detector()).toList();
  }

  /**
   * A template with all its harmonics; empty if the model has none there, or has it out of the
   * band.
   */
  public Optional<BandedTemplate> whole(Template template) {
    List<Integer> harmonics =
        signals.harmonics.stream()
            .filter(
                j ->
                    j == 2
                        || SideHarmonics.atMost(
                                template,
                                signals.model,
                                j,
                                Math.max(AUDIBLE_HERTZ, signals.lowHertz))
                            > FAINT)
            .toList();
    Extent extent =
        Extent.from(
            new Crossing(
                new Line(Math.min(WHOLE_UP_TO, Collections.max(harmonics)), 2), signals.lowHertz));
    return banded(
        template, harmonics, () -> RoughWaveform.toMeasure(template, signals.model, extent));
  }

  /**
   * A template's dominant harmonic alone, from a rougher orbit. It takes a fraction of the time.
   */
  public Optional<BandedTemplate> dominantAlone(Template template) {
    Extent extent = Extent.from(Crossing.dominant(signals.lowHertz));
    return banded(
        template, List.of(2), () -> RoughWaveform.toCompare(template, signals.model, extent));
  }

  /**
   * √(Σ σ²) over the detectors: the distance in Mpc at which the template has an SNR of 1 at best.
   */
  public double sensitivity(BandedTemplate template) {
    return Math.sqrt(new Norms(antennas, template, 0).network());
  }

  /** P of a harmonic's bands, summed over the detectors. */
  double[] weights(int j) {
    BandGrid grid = Objects.requireNonNull(grids.get(j));
    return weights.computeIfAbsent(
        j,
        key ->
            antennas.stream()
                .map(antenna -> antenna.banded(grid).powers)
                .reduce(MathArrays::ebeAdd)
                .orElseThrow());
  }

  private Optional<BandedTemplate> banded(
      Template template, List<Integer> lines, Supplier<Waveform> maker) {
    Waveform waveform;
    try {
      waveform = maker.get();
    } catch (IllegalArgumentException outsideTheModel) {
      return Optional.empty();
    }
    Optional<BandedHarmonic> dominant = harmonic(waveform, 2, 0);
    if (dominant.isEmpty()) {
      return Optional.empty();
    }
    List<BandedHarmonic> harmonics = new ArrayList<>(List.of(dominant.get()));
    double total = power(dominant.get());
    for (int j : lines.subList(1, lines.size())) {
      Optional<BandedHarmonic> side = harmonic(waveform, j, TAIL * total);
      side.ifPresent(harmonics::add);
      if (j > 2 && side.map(this::power).orElse(0.0) < LAST * total) {
        break;
      }
    }
    return Optional.of(new BandedTemplate(template, harmonics));
  }

  /**
   * It ends where it has under {@code least} of power for each unit of ln f. A line in the noise
   * does not end it.
   */
  private Optional<BandedHarmonic> harmonic(Waveform waveform, int j, double least) {
    BandGrid grid = Objects.requireNonNull(grids.get(j));
    double[] P = weights(j);
    BandedHarmonic.Tail tail =
        (band, size) ->
            band > 0
                && grid.edges[band] > TAIL_HERTZ
                && size
                        * size
                        * Math.max(P[band], Math.max(P[band - 1], P[Math.max(0, band - 3)]))
                        * grid.edges[band]
                    < least * grid.width(band);
    return Waveforms.spectrum(waveform, new Line(j, 2), grid.edges[0], grid.edges[grid.count()])
        .map(
            spectrum -> new BandedHarmonic(grid, spectrum, waveform.evolution().end().time(), tail))
        .filter(harmonic -> harmonic.to > harmonic.from + 1);
  }

  /** σ² summed over the detectors, as if no strain were missing. */
  double power(BandedHarmonic harmonic) {
    double[] P = weights(harmonic.j());
    double sum = 0;
    for (int band = harmonic.from; band < harmonic.to; band++) {
      sum += P[band] * harmonic.sizes[band] * harmonic.sizes[band];
    }
    return sum;
  }
}
