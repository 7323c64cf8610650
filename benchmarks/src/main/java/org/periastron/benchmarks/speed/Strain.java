package org.periastron.benchmarks.speed;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;

/**
 * The whitened strain that everything is timed on: design noise, with one circular signal near its
 * end.
 */
final class Strain {
  static final Binary SOURCE = Binary.withoutSpin(1.4, 1.4);
  static final long START = 1_400_000_000;
  static final int SECONDS = 1024;

  /** The signal ends half way through this second. */
  static final int SIGNAL_SECOND = 1010;

  static final double SIGNAL_SNR = 20;
  static final AmplitudeSpectrum SPECTRUM = AmplitudeSpectrum.of(NoiseCurve.advancedLigo());

  private static final float[] SAMPLES = make();

  private Strain() {}

  /** A second of it. */
  static StrainSegment second(int second) {
    return segment(
        "H1",
        second,
        Arrays.copyOfRange(SAMPLES, second * SAMPLE_RATE, (second + 1) * SAMPLE_RATE));
  }

  /** A second of noise alone, of which there is no end. */
  static StrainSegment noise(String detector, int second) {
    SplittableRandom random =
        new SplittableRandom(1_000_003L * detector.hashCode() + second).split();
    float[] samples = new float[SAMPLE_RATE];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) random.nextGaussian();
    }
    return segment(detector, second, samples);
  }

  /** As little-endian float32, for the peer. */
  static void write(Path strain, Path spectrum) throws IOException {
    for (Map.Entry<Path, float[]> file :
        Map.of(strain, SAMPLES, spectrum, SPECTRUM.values()).entrySet()) {
      ByteBuffer bytes =
          ByteBuffer.allocate(Float.BYTES * file.getValue().length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asFloatBuffer().put(file.getValue());
      Files.write(file.getKey(), bytes.array());
    }
  }

  private static StrainSegment segment(String detector, int second, float[] samples) {
    return StrainSegment.data(
        detector, (START + second) * SAMPLE_RATE, samples, List.of(), List.of(), SPECTRUM);
  }

  private static float[] make() {
    Waveform waveform =
        new Template(0, SOURCE, 0)
            .waveform(SearchSettings.defaults().model(), Extent.FROM_REFERENCE);
    Harmonic harmonic = waveform.harmonic(Line.DOMINANT, 20, 1000).orElseThrow();
    double shift = SIGNAL_SECOND + 0.5 - waveform.evolution().end().time();
    double[] signal = new double[SECONDS * SAMPLE_RATE];
    for (int bin = 20 * SECONDS + 1; bin < 999 * SECONDS; bin++) {
      double f = (double) bin / SECONDS;
      harmonic.putPlus(f, SPECTRUM.response(f), -2 * Math.PI * f * shift, signal, 2 * bin);
    }
    Fourier.plan(signal.length).realInverse(signal, true);
    double scale = SIGNAL_SNR / Math.sqrt(StatUtils.sumSq(signal));
    Random random = new Random(1);
    float[] samples = new float[signal.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (scale * signal[i] + random.nextGaussian());
    }
    return samples;
  }
}
