package org.periastron.search.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.periastron.search.Mergers;
import org.periastron.search.SkySignal;
import org.periastron.search.Whitened;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.simulation.InjectedSignal;
import org.periastron.search.simulation.Injection;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;

class SteepNoiseTest {
  /** The noise rises as f^-20 under 40 Hz, as initial LIGO's did, to a million times its best. */
  @Test
  void aSignalUnderASteepWallIsNotTakenForAPulse() {
    NoiseCurve steep =
        f ->
            Math.min(
                3e-18,
                NoiseCurve.advancedLigo().amplitude(Math.max(10, f))
                    * (1 + Math.pow(40 / Math.max(10, f), 20)));
    Binary binary = Binary.withoutSpin(12, 9);
    Injection injection =
        SkySignal.of(WaveformModel.ECCENTRIC_IMR, binary, 0, 32)
            .atSnr(40, List.of("H1", "L1"))
            .injection();
    CandidateSearch search =
        new CandidateSearch(new BankPlan(List.of(new Template(0, binary, 0)), Mergers.SETTINGS), 1);

    for (Interferometer site : List.of(Interferometer.H1, Interferometer.L1)) {
      ColouredNoise noise = new ColouredNoise(steep, 2048, 1, site.name());
      InjectedSignal signal =
          InjectedSignal.of(
                  injection,
                  WaveformModel.ECCENTRIC_IMR,
                  site,
                  2048,
                  Whitened.START,
                  Whitened.START + 32)
              .orElseThrow();
      Conditioner conditioner =
          new Conditioner(site.name(), ConditioningSettings.DEFAULTS, search::accept);
      LongStream.range(0, 32)
          .mapToObj(s -> noise.second(Whitened.START + s))
          .forEach(
              second -> {
                signal.addTo(second);
                conditioner.accept(second);
              });
      conditioner.finish();
    }

    assertThat(search.candidates())
        .anyMatch(one -> one.networkSnr() > 25 && one.rankingStatistic() > 100);
  }
}
