package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.periastron.search.candidate.RankerState;
import org.periastron.search.coincidence.ZeroLagSum;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.KeptCandidate;
import org.periastron.search.significance.NoiseState;
import org.periastron.search.statistic.GlitchRates;

/**
 * The main part of {@link RankerV4}. Its arrays of counts hold the keys of {@code
 * BackgroundCounts}, {@code GlitchLearner} and {@code SignalOdds}, so a change to those keys needs
 * a new version.
 */
@SuppressWarnings("ArrayRecordComponent")
record RankerV2(
    String statistic,
    long second,
    TimeV1 ranked,
    long messages,
    long singleMessages,
    List<CoincidenceV2> held,
    List<CoincidenceV2> zeroLag,
    LiveTimeV2 liveTime,
    BackgroundV2 background,
    GlitchesV1 glitches,
    long[] found,
    List<KeptV2> candidates) {
  record LiveTimeV2(Map<Long, Long> live, long foregroundCells, long dataCells) {}

  record ScoreV1(long period, double first, byte[] noise) {
    static ScoreV1 of(NoiseState.Score score) {
      return new ScoreV1(score.period(), score.first(), TermsV1.of(score.noise()));
    }

    NoiseState.Score restored() {
      return new NoiseState.Score(period, first, TermsV1.restored(noise));
    }
  }

  record EventV2(long time, int level, long[] peaks, ScoreV1 score) {
    static EventV2 of(NoiseState.BackgroundEvent event) {
      return new EventV2(event.time(), event.level(), event.peaks(), ScoreV1.of(event.score()));
    }

    NoiseState.BackgroundEvent restored() {
      return new NoiseState.BackgroundEvent(time, level, peaks, score.restored());
    }
  }

  record BackgroundV2(
      long[] events,
      long[] cells,
      List<EventV2> recent,
      List<EventV2> loudest,
      List<TimeV1> signals) {
    static BackgroundV2 of(NoiseState.Background state) {
      return new BackgroundV2(
          state.events(),
          state.cells(),
          each(state.recent(), EventV2::of),
          each(state.loudest(), EventV2::of),
          each(state.signals(), TimeV1::of));
    }

    NoiseState.Background restored() {
      return new NoiseState.Background(
          events,
          cells,
          each(recent, EventV2::restored),
          each(loudest, EventV2::restored),
          each(signals, TimeV1::restored));
    }
  }

  record BinV1(int bin, long count, double excess) {}

  record RatesV1(double seconds, long pulses, List<BinV1> bins) {
    static RatesV1 of(GlitchRates.Detector seen) {
      List<BinV1> bins = new ArrayList<>();
      seen.bins().forEach((bin, sums) -> bins.add(new BinV1(bin, sums.count(), sums.excess())));
      return new RatesV1(seen.seconds(), seen.pulses(), bins);
    }

    GlitchRates.Detector restored() {
      Map<Integer, GlitchRates.Bin> byBin = new TreeMap<>();
      bins.forEach(each -> byBin.put(each.bin, new GlitchRates.Bin(each.count, each.excess)));
      return new GlitchRates.Detector(seconds, pulses, byBin);
    }
  }

  record GlitchesV1(
      List<RatesV1> rates, long[] counts, List<OutlierV1> waiting, List<TimeV1> signals) {
    static GlitchesV1 of(NoiseState.Glitches state) {
      return new GlitchesV1(
          each(state.rates().detectors(), RatesV1::of),
          state.counts(),
          each(state.waiting(), OutlierV1::of),
          each(state.signals(), TimeV1::of));
    }

    NoiseState.Glitches restored() {
      return new NoiseState.Glitches(
          new GlitchRates(each(rates, RatesV1::restored)),
          counts,
          each(waiting, OutlierV1::restored),
          each(signals, TimeV1::restored));
    }
  }

  record KeptV2(
      CandidateV2 candidate,
      ScoreV1 score,
      int live,
      boolean signal,
      boolean sidePeak,
      @Nullable Long ownLouder) {
    static KeptV2 of(KeptCandidate kept) {
      return new KeptV2(
          CandidateV2.of(kept.candidate()),
          ScoreV1.of(kept.score()),
          kept.live(),
          kept.signal(),
          kept.sidePeak(),
          kept.ownLouder());
    }

    KeptCandidate restored(Candidate labelled, KeptCandidate.Stage stage) {
      return new KeptCandidate(
          labelled, score.restored(), live, signal, sidePeak, ownLouder, stage);
    }
  }

  static RankerV2 of(RankerState state) {
    NoiseState noise = state.noise();
    NoiseState.LiveCells live = noise.liveTime();
    return new RankerV2(
        StatisticV1.of(state.statistic()),
        state.second(),
        TimeV1.of(state.ranked()),
        state.messages(),
        state.singleMessages(),
        each(state.held(), CoincidenceV2::of),
        each(state.unsummed(), CoincidenceV2::of),
        new LiveTimeV2(live.live(), live.foregroundCells(), live.dataCells()),
        BackgroundV2.of(noise.background()),
        GlitchesV1.of(noise.glitches()),
        noise.found(),
        each(state.candidates(), KeptV2::of));
  }

  /** The arguments are the parts that versions 3 and 4 add. */
  RankerState restored(List<KeptCandidate> kept, List<Candidate> announced, List<ZeroLagSum> sums)
      throws IOException {
    return new RankerState(
        StatisticV1.restored(statistic),
        second,
        ranked.restored(),
        messages,
        singleMessages,
        each(held, CoincidenceV2::restored),
        sums,
        each(zeroLag, CoincidenceV2::restored),
        new NoiseState(
            new NoiseState.LiveCells(liveTime.live, liveTime.foregroundCells, liveTime.dataCells),
            background.restored(),
            glitches.restored(),
            found),
        kept,
        announced);
  }
}
