package org.periastron.waveform.bank;

import java.util.OptionalDouble;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.Waveforms;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** Templates whose orbit is integrated in longer steps than the model's own, which is cheaper. */
public final class RoughWaveform {
  /** In ln f22. It costs a mismatch under 1e-3. */
  private static final double STEP_TO_COMPARE = 0.08;

  /** It costs a mismatch under 1e-6. */
  private static final double STEP_TO_FILTER = 0.04;

  private RoughWaveform() {}

  /** Good enough to compare with its neighbours, whose errors are much the same. */
  public static Waveform toCompare(Template template, WaveformModel model, Extent extent) {
    return of(template, model, extent, STEP_TO_COMPARE);
  }

  /** Good enough to filter with. A merger's amplitude needs all of the model's steps. */
  public static Waveform toFilter(Template template, WaveformModel model, Extent extent) {
    return model.hasMerger()
        ? template.waveform(model, extent)
        : of(template, model, extent, STEP_TO_FILTER);
  }

  /** Good enough for a likelihood: its mismatch is under 1e-4. */
  public static Waveform toMeasure(Template template, WaveformModel model, Extent extent) {
    return of(template, model, extent, STEP_TO_FILTER);
  }

  private static Waveform of(Template template, WaveformModel model, Extent extent, double step) {
    return Waveforms.of(
        model,
        template.binary(),
        ReferenceOrbit.at(template.referenceFrequency(), template.eccentricity()),
        Observer.FACE_ON,
        extent,
        OptionalDouble.of(step));
  }
}
