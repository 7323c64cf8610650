package org.periastron.waveform.bank;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.periastron.contract.Require;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.imr.ImrAmplitudes;
import org.periastron.waveform.imr.ImrEvolution;
import org.periastron.waveform.imr.ImrSpectrum;
import org.periastron.waveform.orbit.Sweep;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;
import org.periastron.waveform.spectrum.Harmonic;
import org.periastron.waveform.spectrum.StationaryPhase;

/** Matches from the analytic phase, at a few dozen frequencies whatever the templates' length. */
final class SketchGrid {

  static final int BINS = 80;

  /**
   * The first bin's width in ln f, as a share of the mean. Bins are finest at the bottom, where the
   * phase turns fastest and where the heaviest binaries have all of their band.
   */
  private static final double FINEST = 0.15;

  /** A phase may stray about this far, in radians, at one place in the band of a good match. */
  private static final double STRAY = 1;

  /**
   * Steps of the integration in ln f22, below and above a chirp mass. Each costs a mismatch under
   * 1e-3.
   */
  private static final double LONG_STEP = 0.08;

  private static final double SHORT_STEP = 0.16;
  private static final double LONG_BELOW = 5;

  /** A side harmonic is left out above its last bin with this amplitude. */
  private static final double FAINT = 2e-3;

  /** One harmonic's whitened amplitude and its phase, from one bin up to another. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sampled(double[] amplitude, double[] phase, int from, int to) {}

  final double[] frequencies = new double[BINS];

  private final MatchSettings settings;
  private final double span;
  private final double[] whitening = new double[BINS];

  /** The bins below which 10%, 40% and 70% of an inspiral's power lies. */
  private final int[] marks = new int[3];

  SketchGrid(MatchSettings settings) {
    this.settings = settings;
    span = Math.log(MatchSettings.HIGH_FREQUENCY / settings.lowFrequency());
    double[] cumulative = new double[BINS + 1];
    for (int bin = 0; bin < BINS; bin++) {
      frequencies[bin] = frequency(bin + 0.5);
      // Averaged over the bin, so that a narrow line in the noise is neither missed nor magnified.
      int first = bin;
      whitening[bin] =
          Math.sqrt(
              (frequency(bin + 1) - frequency(bin))
                  * IntStream.range(0, 16)
                      .mapToDouble(
                          i ->
                              Math.pow(
                                  settings.noise().amplitude(frequency(first + (i + 0.5) / 16)),
                                  -2))
                      .sum());
      cumulative[bin + 1] =
          cumulative[bin] + whitening[bin] * whitening[bin] * Math.pow(frequencies[bin], -7.0 / 3);
    }
    if (!(cumulative[BINS] > 0)) {
      throw new IllegalArgumentException(
          "the noise curve has nothing from "
              + Require.plain(settings.lowFrequency())
              + " to 1024 Hz");
    }
    for (int i = 0; i < marks.length; i++) {
      marks[i] = i == 0 ? 0 : marks[i - 1] + 1;
      while (marks[i] < BINS - marks.length + i
          && cumulative[marks[i] + 1] < (0.1 + 0.3 * i) * cumulative[BINS]) {
        marks[i]++;
      }
    }
  }

  /** Empty for a template with no inspiral where the detector hears. */
  Optional<Sketch> sketch(Template template) {
    return settings.model().hasMerger()
        ? mergerSketch(template)
        : settings.waveform(template).flatMap(waveform -> inspiralSketch(template, waveform));
  }

  /** How far apart the durations of two templates that match can be, in seconds. */
  double durationWindow() {
    return STRAY
        / Math.PI
        * (1 / (frequencies[marks[1]] - frequencies[marks[0]])
            + 1 / (frequencies[marks[2]] - frequencies[marks[1]]));
  }

  /**
   * The match of two sketches. One that is sure to fall short of {@code wanted} may come out too
   * low.
   */
  double match(Sketch a, Sketch b, double guessedSlope, double wanted) {
    return settings.model().hasMerger()
        ? HarmonicMatch.of(a, b, frequencies, guessedSlope, wanted)
        : inspiralMatch(a, b, guessedSlope);
  }

  /**
   * By the dominant harmonic, with the time found by Newton's method from a guess. A poor guess
   * only lowers it.
   */
  private double inspiralMatch(Sketch a, Sketch b, double guessedSlope) {
    double end = Math.min(a.end(), b.end());
    double slope = guessedSlope;
    double best = 0;
    for (int iteration = 0; iteration < 6; iteration++) {
      // The product z, and the same sum weighted by f and by f²: its derivatives in the slope.
      double re = 0;
      double im = 0;
      double re1 = 0;
      double im1 = 0;
      double re2 = 0;
      double im2 = 0;
      for (int bin = 0; bin < end; bin++) {
        double f = frequencies[bin];
        double weight = a.amplitude()[bin] * b.amplitude()[bin] * Sketch.filled(bin, end);
        double angle = a.phase()[bin] - b.phase()[bin] - slope * f;
        double x = weight * Math.cos(angle);
        double y = weight * Math.sin(angle);
        re += x;
        im += y;
        re1 += f * x;
        im1 += f * y;
        re2 += f * f * x;
        im2 += f * f * y;
      }
      best = Math.max(best, Math.hypot(re, im));
      double gradient = re * im1 - im * re1;
      double curvature = re * re2 + im * im2 - re1 * re1 - im1 * im1;
      if (!(curvature > 0) || gradient * gradient < 1e-4 * curvature) {
        break;
      }
      slope += gradient / curvature;
    }
    return best;
  }

  private Optional<Sketch> inspiralSketch(Template template, Waveform waveform) {
    Sweep sweep = waveform.evolution().sweep(Line.DOMINANT).orElse(null);
    if (sweep == null) {
      return Optional.empty();
    }
    double top = sweep.highestFrequency();
    double end = Math.min(BINS, position(top));
    double[] amplitude = new double[BINS];
    double[] phase = new double[BINS];
    Harmonic.Node node = null;
    for (int bin = 0; bin < BINS; bin++) {
      double f = frequencies[bin];
      if (node == null || node.frequency() < top) {
        node = StationaryPhase.at(sweep, waveform.amplitudes(), Line.DOMINANT, Math.min(f, top));
      }
      // Past its end a template keeps its last time, so that it can still be held against others.
      phase[bin] = node.phase() - 2 * Math.PI * (f - node.frequency()) * node.time();
      amplitude[bin] = node.amplitude().plus().abs() * whitening[bin];
    }
    return assemble(template, amplitude, phase, end, Map.of());
  }

  /** Empty for a binary outside the model's range. */
  private Optional<Sketch> mergerSketch(Template template) {
    int[] wanted = settings.sides(template);
    ImrEvolution orbit;
    try {
      orbit =
          new ImrEvolution(
              template.binary(),
              ReferenceOrbit.at(template.referenceFrequency(), template.eccentricity()),
              settings.extent(wanted),
              template.binary().chirpMass() < LONG_BELOW ? LONG_STEP : SHORT_STEP);
    } catch (IllegalArgumentException outside) {
      return Optional.empty();
    }
    ImrAmplitudes amplitudes = new ImrAmplitudes(template.binary(), Observer.FACE_ON);
    Map<Integer, Sampled> sides = new TreeMap<>();
    for (int j : wanted) {
      ImrSpectrum.of(orbit, amplitudes, new Line(j, 2))
          .ifPresent(spectrum -> sides.put(j, sample(spectrum)));
    }
    return ImrSpectrum.of(orbit, amplitudes, Line.DOMINANT)
        .map(this::sample)
        .filter(dominant -> dominant.to > 1)
        .flatMap(
            dominant -> {
              for (int bin = dominant.to; bin < BINS; bin++) {
                // As for an inspiral, the phase goes straight on past the end.
                dominant.phase[bin] =
                    dominant.phase[bin - 1]
                        + (dominant.phase[bin - 1] - dominant.phase[bin - 2])
                            * (frequencies[bin] - frequencies[bin - 1])
                            / (frequencies[bin - 1] - frequencies[bin - 2]);
              }
              return assemble(template, dominant.amplitude, dominant.phase, dominant.to, sides);
            });
  }

  private Sampled sample(ImrSpectrum spectrum) {
    double[] amplitude = new double[BINS];
    double[] phase = new double[BINS];
    int from = 0;
    while (from < BINS && frequencies[from] < spectrum.lowestFrequency()) {
      from++;
    }
    int bin = from;
    for (; bin < BINS && frequencies[bin] <= spectrum.highestFrequency(); bin++) {
      spectrum.put(frequencies[bin], amplitude, phase, bin);
      amplitude[bin] *= whitening[bin];
    }
    return new Sampled(amplitude, phase, from, bin);
  }

  private Optional<Sketch> assemble(
      Template template,
      double[] amplitude,
      double[] phase,
      double end,
      Map<Integer, Sampled> others) {
    double power = 0;
    for (int bin = 0; bin < BINS; bin++) {
      power += amplitude[bin] * amplitude[bin] * Sketch.filled(bin, end);
    }
    if (!(power > 0)) {
      return Optional.empty();
    }
    double early =
        (phase[marks[1]] - phase[marks[0]]) / (frequencies[marks[1]] - frequencies[marks[0]]);
    double late =
        (phase[marks[2]] - phase[marks[1]]) / (frequencies[marks[2]] - frequencies[marks[1]]);
    float[] shares = new float[BINS];
    float[] aligned = new float[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      shares[bin] = (float) (amplitude[bin] / Math.sqrt(power));
      // Time and phase are free, and are chosen to keep the values small enough for a float.
      aligned[bin] =
          (float)
              (phase[bin] - phase[marks[1]] - late * (frequencies[bin] - frequencies[marks[1]]));
    }
    List<Sketch.Side> sides = new ArrayList<>();
    for (Map.Entry<Integer, Sampled> other : others.entrySet()) {
      side(
              other.getKey(),
              other.getValue(),
              Math.sqrt(power),
              f -> phase[marks[1]] + late * (f - frequencies[marks[1]]))
          .ifPresent(sides::add);
    }
    return Optional.of(
        new Sketch(
            template, shares, aligned, end, (early - late) / (2 * Math.PI), List.copyOf(sides)));
  }

  /** Empty if it is too weak for the search to use. */
  private Optional<Sketch.Side> side(
      int j, Sampled harmonic, double norm, DoubleUnaryOperator origin) {
    float[] shares = new float[harmonic.to];
    float[] aligned = new float[harmonic.to];
    double power = 0;
    int to = harmonic.from;
    // Whole turns are free. Taking them out where the detector hears best keeps a float exact
    // there.
    int middle = Math.max(0, Math.min(harmonic.to - 1, Math.max(harmonic.from, marks[0])));
    double turns =
        2
            * Math.PI
            * Math.rint(
                (harmonic.phase[middle] - origin.applyAsDouble(frequencies[middle]))
                    / (2 * Math.PI));
    for (int bin = harmonic.from; bin < harmonic.to; bin++) {
      shares[bin] = (float) (harmonic.amplitude[bin] / norm);
      aligned[bin] = (float) (harmonic.phase[bin] - origin.applyAsDouble(frequencies[bin]) - turns);
      power += shares[bin] * shares[bin];
      to = Math.abs(shares[bin]) > FAINT ? bin + 1 : to;
    }
    return power < SideHarmonics.USEFUL
        ? Optional.empty()
        : Optional.of(new Sketch.Side(j, shares, aligned, harmonic.from, to, power));
  }

  private double frequency(double position) {
    double x = position / BINS;
    return settings.lowFrequency() * Math.exp(span * x * (FINEST + (1 - FINEST) * x));
  }

  private double position(double frequency) {
    double share = Math.log(frequency / settings.lowFrequency()) / span;
    return BINS
        * (Math.sqrt(FINEST * FINEST + 4 * (1 - FINEST) * share) - FINEST)
        / (2 * (1 - FINEST));
  }
}
