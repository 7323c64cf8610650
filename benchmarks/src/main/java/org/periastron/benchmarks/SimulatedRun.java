package org.periastron.benchmarks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.periastron.search.SearchSettings;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.simulation.InjectedSignal;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.noise.NoiseCurve;

/**
 * H1 and L1 with design noise and some signals, through the conditioner and several searches at
 * once.
 */
final class SimulatedRun {
  static final long START = 1_400_000_000;
  static final int RATE = 2048;
  static final List<Interferometer> SITES = List.of(Interferometer.H1, Interferometer.L1);

  /** A signal is made from this many seconds before its end. */
  private static final int SIGNAL_SECONDS = 112;

  private SimulatedRun() {}

  /** Feeds some new searches to their end. The injections must be in order of time. */
  static void feed(
      List<CandidateSearch> searches, long seconds, long seed, List<Injection> injections) {
    feed(segment -> searches.forEach(search -> search.accept(segment)), seconds, seed, injections);
  }

  static void feed(
      Consumer<StrainSegment> out, long seconds, long seed, List<Injection> injections) {
    List<LongConsumer> detectors =
        SITES.stream()
            .map(site -> detector(site, seconds, seed, new ArrayDeque<>(injections), out))
            .toList();
    LongStream.range(START, START + seconds)
        .forEach(second -> detectors.forEach(detector -> detector.accept(second)));
  }

  /** Gaussian, with unit variance. */
  static float[] whiteNoise(RandomGenerator random, int seconds) {
    float[] samples = new float[seconds * RATE];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) random.nextGaussian();
    }
    return samples;
  }

  static InjectedSignal signal(Injection injection, Interferometer site) {
    long end = injection.endTime().seconds();
    return InjectedSignal.of(
            injection, SearchSettings.defaults().model(), site, RATE, end - SIGNAL_SECONDS, end + 2)
        .orElseThrow();
  }

  private static LongConsumer detector(
      Interferometer site,
      long seconds,
      long seed,
      Deque<Injection> coming,
      Consumer<StrainSegment> out) {
    ColouredNoise noise = new ColouredNoise(NoiseCurve.advancedLigo(), RATE, seed, site.name());
    Conditioner conditioner = new Conditioner(site.name(), ConditioningSettings.DEFAULTS, out);
    NavigableMap<Long, InjectedSignal> byEnd = new TreeMap<>();
    return second -> {
      while (!coming.isEmpty()
          && coming.getFirst().endTime().seconds() - SIGNAL_SECONDS <= second) {
        byEnd.put(coming.getFirst().endTime().seconds(), signal(coming.removeFirst(), site));
      }
      byEnd.headMap(second - 2).clear();
      RawSecond raw = noise.second(second);
      byEnd.values().forEach(signal -> signal.addTo(raw));
      conditioner.accept(raw);
      if (second + 1 == START + seconds) {
        conditioner.finish();
      }
    };
  }
}
