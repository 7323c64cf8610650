package org.periastron.search.filter;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.Kernels;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Compressor;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateTrack;
import org.periastron.search.template.TemplateTracks;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.MeanAnomalyGrid;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Phasor;

/** Filters one template again, with all its harmonics at every sample, around a trigger. */
public final class FollowUpFilter {
  /** The SNR series runs this many samples either side: a tenth of a second. */
  private static final int REACH = 102;

  /** Bounds on how much strain is kept, in seconds before the template's end. */
  private static final int LEAST_STRAIN = 2;

  private static final int MOST_STRAIN = 6;
  private static final int TRACK_POINTS = 48;

  private final Trigger trigger;
  private final SearchSettings settings;
  private final CompressedTemplate template;
  private final ReferenceSpectra spectra;
  private final HarmonicSum sum;

  private FollowUpFilter(Trigger trigger, SearchSettings settings, CompressedTemplate template) {
    this.trigger = trigger;
    this.settings = settings;
    this.template = template;
    Kernel kernel = Kernels.fallback();
    spectra = new ReferenceSpectra(kernel, settings);
    sum = new HarmonicSum(kernel.bands(), spectra, settings);
    sum.use(template);
  }

  /** Follows a trigger up in every detector, given each one's segments from its {@code Intake}. */
  public static FollowUp of(
      Trigger trigger,
      SearchSettings settings,
      Cut cut,
      Collection<? extends Collection<StrainSegment>> strain) {
    CompressedTemplate template =
        new Compressor(settings, cut, TemplateTracks.reach(trigger.template(), settings))
            .alone(List.of(trigger.template()), 1)
            .get(0);
    return new FollowUp(
        strain.parallelStream()
            .flatMap(
                segments -> new FollowUpFilter(trigger, settings, template).view(segments).stream())
            .toList(),
        template.harmonics().stream()
            .map(CompressedHarmonic::j)
            .sorted(Comparator.comparing(j -> j == 2 ? 0 : j))
            .map(j -> track(trigger.template(), j, settings, cut))
            .toList());
  }

  private Optional<FollowUp.Detector> view(Collection<StrainSegment> segments) {
    long first = trigger.time().sample() / 2 - REACH;
    float[] real = new float[2 * REACH + 1];
    float[] imaginary = new float[real.length];
    long stop = 2 * (first + real.length);
    StrainHistory history = new StrainHistory(settings, Stream.of(template), null, 0);
    List<StrainSegment> used =
        history.replay(
            segments,
            2 * first,
            stop,
            stride -> fill(history.ring(), first - stride / 2, real, imaginary));
    long needed = stop + Partitioning.strideLag(settings);
    if (real[REACH] == 0 && imaginary[REACH] == 0) {
      return Optional.empty();
    }
    // A series that is not zero has met some data.
    List<StrainSegment> data =
        used.stream().filter(each -> each.kind() == StrainSegment.Kind.DATA).toList();
    StrainSegment latest = data.get(data.size() - 1);
    double duration = trigger.template().roughDuration(settings.lowFrequency());
    long start =
        (trigger.time().seconds() - (long) Math.max(LEAST_STRAIN, Math.min(MOST_STRAIN, duration)))
            * StrainSegment.SAMPLE_RATE;
    return latest
        .spectrum()
        .or(settings::assumedSpectrum)
        .map(
            spectrum ->
                new FollowUp.Detector(
                    latest.detector(),
                    GpsTime.ofSample(2 * first),
                    real,
                    imaginary,
                    values(spectrum),
                    GpsTime.ofSample(start),
                    withZeroPhase(samples(data, start, needed), spectrum)));
  }

  /**
   * Writes the part of the SNR series that lies in the current stride. The series starts at sample
   * {@code from} of the stride, which may be negative.
   */
  private void fill(BlockRing ring, long from, float[] real, float[] imaginary) {
    spectra.use(ring);
    for (long n = Math.max(0, from); n < Math.min(Partitioning.SNR_RATE, from + real.length); n++) {
      double seconds = (double) n / Partitioning.SNR_RATE;
      if (sum.variances.isEnough(
          template.dominant(), sum.variances.of(template.dominant(), seconds))) {
        sum.variances.measure(template, seconds);
        sum.correlateAll(seconds);
        Complex z = sum.snr(MeanAnomalyGrid.nearest(trigger.meanAnomaly()));
        if (!z.isNaN() && !z.isInfinite()) {
          real[(int) (n - from)] = (float) z.getReal();
          imaginary[(int) (n - from)] = (float) z.getImaginary();
        }
      }
    }
  }

  private static FollowUp.Track track(Template template, int j, SearchSettings settings, Cut cut) {
    TemplateTrack track = TemplateTrack.of(template, j, settings, cut).orElseThrow();
    double low = track.frequencyAt(-MOST_STRAIN - 1);
    double high = track.frequencyAt(0);
    float[] seconds = new float[TRACK_POINTS];
    float[] hertz = new float[TRACK_POINTS];
    for (int i = 0; i < TRACK_POINTS; i++) {
      hertz[i] = (float) (low * Math.pow(high / low, i / (TRACK_POINTS - 1.0)));
      seconds[i] = (float) track.time(hertz[i]);
    }
    return new FollowUp.Track(j, seconds, hertz);
  }

  private static float[] values(AmplitudeSpectrum spectrum) {
    float[] values =
        new float[(int) (StrainSegment.SAMPLE_RATE / 2.0 / FollowUp.SPECTRUM_SPACING) + 1];
    for (int bin = 0; bin < values.length; bin++) {
      float value = (float) spectrum.amplitude(bin * FollowUp.SPECTRUM_SPACING);
      values[bin] = Float.isFinite(value) ? value : 0;
    }
    return values;
  }

  private static float[] samples(List<StrainSegment> segments, long start, long stop) {
    float[] samples = new float[(int) (stop - start)];
    for (StrainSegment segment : segments) {
      if (segment.start() >= start) {
        System.arraycopy(
            segment.samples(),
            0,
            samples,
            (int) (segment.start() - start),
            (int) Math.min(segment.length(), stop - segment.start()));
      }
    }
    return samples;
  }

  /** Removes the phase of causal whitening, so that a signal has its true shape and time. */
  private static float[] withZeroPhase(float[] samples, AmplitudeSpectrum spectrum) {
    if (spectrum.phases().length == 0) {
      return samples;
    }
    double[] work =
        new double[Fourier.powerOfTwoAtLeast(samples.length + StrainSegment.SAMPLE_RATE)];
    Arrays.setAll(work, i -> i < samples.length ? samples[i] : 0);
    Fourier.plan(work.length).realForward(work);
    for (int i = 2; i < work.length; i += 2) {
      double hertz = i / 2.0 * StrainSegment.SAMPLE_RATE / work.length;
      Phasor.put(work[i], work[i + 1], -spectrum.phase(hertz), work, i);
    }
    Fourier.plan(work.length).realInverse(work, true);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = samples[i] == 0 ? 0 : (float) work[i];
    }
    return samples;
  }
}
