package org.periastron.flink.serialization;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.conditioning.ConditionerState;
import org.periastron.search.conditioning.ConditioningSettings;

/** The main part of {@link ConditionerV3}. */
@SuppressWarnings("ArrayRecordComponent")
record ConditionerV2(ConditionerV1 conditioner, boolean causal, boolean holding) {
  record ConditionerV1(
      SettingsV1 settings,
      long next,
      int emptySeconds,
      DropoutsV1 dropouts,
      double[] decimator,
      HighPassV1 highPass,
      @Nullable WhitenerV1 whitener) {}

  record SettingsV1(
      double highPassHertz, int warmUpSeconds, int spectrumSeconds, double gateThreshold) {}

  record DropoutsV1(double previous, long repeats) {}

  record HighPassV1(double[] delays, double offset) {}

  record EstimatorV1(List<double[]> periodograms, double[] recent) {}

  record WhitenerV1(
      long firstSecond,
      long nextSecond,
      List<double[]> held,
      double[] density,
      int filterAge,
      EstimatorV1 estimator,
      List<Double> variance,
      GaterV1 gater) {
    static WhitenerV1 of(ConditionerState.Whitening state) {
      return new WhitenerV1(
          state.firstSecond(),
          state.nextSecond(),
          state.held(),
          state.psd(),
          state.filterAge(),
          new EstimatorV1(state.estimator().periodograms(), state.estimator().recent()),
          state.variance(),
          GaterV1.of(state.gater()));
    }

    ConditionerState.Whitening restored(boolean holding) {
      return new ConditionerState.Whitening(
          firstSecond,
          nextSecond,
          held,
          density,
          filterAge,
          new ConditionerState.Welch(estimator.periodograms, estimator.recent),
          variance,
          gater.restored(holding));
    }
  }

  record GaterV1(
      double[] strain,
      List<SpanV1> invalid,
      List<SpanV1> filled,
      List<SpanV1> overloaded,
      long validRun,
      int examined) {
    static GaterV1 of(ConditionerState.Gating state) {
      return new GaterV1(
          state.strain(),
          SpanV1.of(state.invalid()),
          SpanV1.of(state.filled()),
          SpanV1.of(state.overloaded()),
          state.validRun(),
          state.examined());
    }

    ConditionerState.Gating restored(boolean holding) {
      return new ConditionerState.Gating(
          strain,
          SpanV1.restored(invalid),
          SpanV1.restored(filled),
          SpanV1.restored(overloaded),
          validRun,
          examined,
          holding);
    }
  }

  static ConditionerV2 of(ConditionerState state) {
    ConditioningSettings settings = state.settings();
    ConditionerState.Whitening whitener = state.whitener();
    return new ConditionerV2(
        new ConditionerV1(
            new SettingsV1(
                settings.highPassHertz(),
                settings.warmUpSeconds(),
                settings.spectrumSeconds(),
                settings.gateThreshold()),
            state.next(),
            state.emptySeconds(),
            new DropoutsV1(state.dropouts().previous(), state.dropouts().repeats()),
            state.resampler(),
            new HighPassV1(state.highPass().delays(), state.highPass().offset()),
            whitener == null ? null : WhitenerV1.of(whitener)),
        settings.causal(),
        whitener == null || whitener.gater().holding());
  }

  ConditionerState restored(ConditionerState.Levels levels, List<Long> flagged) {
    SettingsV1 settings = conditioner.settings;
    return new ConditionerState(
        new ConditioningSettings(
            settings.highPassHertz,
            settings.warmUpSeconds,
            settings.spectrumSeconds,
            settings.gateThreshold,
            causal),
        conditioner.next,
        conditioner.emptySeconds,
        new ConditionerState.Dropouts(conditioner.dropouts.previous, conditioner.dropouts.repeats),
        conditioner.decimator,
        new ConditionerState.Biquads(conditioner.highPass.delays, conditioner.highPass.offset),
        levels,
        flagged,
        conditioner.whitener == null ? null : conditioner.whitener.restored(holding));
  }
}
