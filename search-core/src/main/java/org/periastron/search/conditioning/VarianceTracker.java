package org.periastron.search.conditioning;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;

/**
 * The PSD drift correction (Zackay et al. 2021; Mozzon et al. 2020). It measures the variance of
 * whitened strain where an inspiral has its power. That variance differs from 1 because the
 * spectrum is an estimate and the noise drifts, and every SNR would carry the error.
 */
final class VarianceTracker {
  private static final int CHUNK = SAMPLE_RATE / 4;

  /** 32 s: any shorter, and a long signal would noticeably suppress itself. */
  private static final int KEPT_CHUNKS = 128;

  /** A chunk with this many times the median power holds a glitch or a signal, and is left out. */
  private static final double OUTLIER = 2.5;

  /** With fewer chunks than this in the history, even a second with a loud signal is measured. */
  private static final int FEWEST_CHUNKS = 32;

  /**
   * A signal is present before it stands out, so each loud second removes this many recent chunks.
   */
  private static final int RUN_UP_CHUNKS = 24;

  private final double lowHertz;

  /** The whitened amplitude of a circular inspiral, for each hertz. */
  private final double[] inspiral = new double[SAMPLE_RATE / 2];

  private double sensitivity;

  /**
   * Each chunk's variance over the sensitivity at its time, so that it outlives a change of filter.
   */
  private final Deque<Double> powers = new ArrayDeque<>();

  VarianceTracker(double lowHertz) {
    this.lowHertz = lowHertz;
  }

  /** Says what the samples that follow are whitened with. */
  void use(AmplitudeSpectrum spectrum) {
    for (int f = (int) lowHertz + 2; f < inspiral.length; f++) {
      inspiral[f] = Math.pow(f, -7.0 / 6) * spectrum.response(f);
    }
    sensitivity = Arrays.stream(inspiral).map(a -> a * a).sum() / inspiral.length;
  }

  void add(double[] second, BitSet unusable) {
    if (powers.size() >= FEWEST_CHUNKS && unusable.isEmpty() && holdsLoudSignal(second)) {
      // The history still ages, slowly, so that a lasting line cannot freeze it.
      powers.removeFirst();
      for (int i = 0; i < RUN_UP_CHUNKS && powers.size() > 3 * FEWEST_CHUNKS / 2; i++) {
        powers.removeLast();
      }
      return;
    }
    double[] weighted = second.clone();
    Fourier.plan(SAMPLE_RATE).realForward(weighted);
    Arrays.setAll(weighted, i -> weighted[i] * inspiral[i / 2]);
    Fourier.plan(SAMPLE_RATE).realInverse(weighted, true);
    for (int from = 0; from < SAMPLE_RATE; from += CHUNK) {
      if (unusable.get(from, from + CHUNK).isEmpty()) {
        double variance =
            Arrays.stream(weighted, from, from + CHUNK).map(x -> x * x).sum() / CHUNK / sensitivity;
        powers.addLast(variance / sensitivity);
        if (powers.size() > KEPT_CHUNKS) {
          powers.removeFirst();
        }
      }
    }
  }

  /** Forgets the past, and starts from a variance that was measured in about 4 s. */
  void restart(double variance) {
    powers.clear();
    powers.addAll(Collections.nCopies(4 * SAMPLE_RATE / CHUNK, variance / sensitivity));
  }

  /** What to divide the samples by; NaN if nothing has been measured. */
  double standardDeviation() {
    double[] sorted = powers.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    double mean =
        Arrays.stream(sorted)
            .filter(power -> power < OUTLIER * sorted[sorted.length / 2])
            .average()
            .orElse(Double.NaN);
    return Math.sqrt(mean * sensitivity);
  }

  List<Double> state() {
    return List.copyOf(powers);
  }

  void restore(List<Double> saved) {
    powers.addAll(saved);
  }

  /** A long signal raises many chunks a little, so the test against the median chunk misses it. */
  private boolean holdsLoudSignal(double[] second) {
    double[] spectrum = Windows.hann(SAMPLE_RATE);
    Arrays.setAll(spectrum, i -> spectrum[i] * second[i]);
    Fourier.plan(SAMPLE_RATE).realForward(spectrum);
    double[] power =
        IntStream.range(0, inspiral.length).mapToDouble(f -> Fourier.power(spectrum, f)).toArray();
    return LoudSignal.fills(power, f -> inspiral[f] * inspiral[f]);
  }
}
