package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.periastron.search.ranking.GlitchRates;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.RankerState;

/**
 * The saved form of the ranking. Its arrays of counts hold the keys of the classes that count, so a
 * change to those keys is a new version.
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
    static ScoreV1 of(RankerState.Score score) {
      return new ScoreV1(score.period(), score.first(), TermsV1.of(score.noise()));
    }

    RankerState.Score restored() {
      return new RankerState.Score(period, first, TermsV1.restored(noise));
    }
  }

  record EventV2(long time, int level, long[] peaks, ScoreV1 score) {
    static EventV2 of(RankerState.BackgroundEvent event) {
      return new EventV2(event.time(), event.level(), event.peaks(), ScoreV1.of(event.score()));
    }

    RankerState.BackgroundEvent restored() {
      return new RankerState.BackgroundEvent(time, level, peaks, score.restored());
    }
  }

  record BackgroundV2(
      long[] events,
      long[] cells,
      List<EventV2> recent,
      List<EventV2> loudest,
      List<TimeV1> signals) {
    static BackgroundV2 of(RankerState.Background state) {
      return new BackgroundV2(
          state.events(),
          state.cells(),
          Codec.each(state.recent(), EventV2::of),
          Codec.each(state.loudest(), EventV2::of),
          Codec.each(state.signals(), TimeV1::of));
    }

    RankerState.Background restored() {
      return new RankerState.Background(
          events,
          cells,
          Codec.each(recent, EventV2::restored),
          Codec.each(loudest, EventV2::restored),
          Codec.each(signals, TimeV1::restored));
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
    static GlitchesV1 of(RankerState.Glitches state) {
      return new GlitchesV1(
          Codec.each(state.rates().detectors(), RatesV1::of),
          state.counts(),
          Codec.each(state.waiting(), OutlierV1::of),
          Codec.each(state.signals(), TimeV1::of));
    }

    RankerState.Glitches restored() {
      return new RankerState.Glitches(
          new GlitchRates(Codec.each(rates, RatesV1::restored)),
          counts,
          Codec.each(waiting, OutlierV1::restored),
          Codec.each(signals, TimeV1::restored));
    }
  }

  record KeptV2(
      CandidateV2 candidate,
      ScoreV1 score,
      int live,
      boolean signal,
      boolean sidePeak,
      @Nullable Long ownLouder) {
    static KeptV2 of(RankerState.KeptCandidate kept) {
      return new KeptV2(
          CandidateV2.of(kept.candidate()),
          ScoreV1.of(kept.score()),
          kept.live(),
          kept.signal(),
          kept.sidePeak(),
          kept.ownLouder());
    }

    RankerState.KeptCandidate restored(UnaryOperator<Candidate> label) {
      return new RankerState.KeptCandidate(
          label.apply(candidate.restored()), score.restored(), live, signal, sidePeak, ownLouder);
    }
  }

  static RankerV2 of(RankerState state) {
    RankerState.LiveCells live = state.liveTime();
    return new RankerV2(
        StatisticV1.of(state.statistic()),
        state.second(),
        TimeV1.of(state.ranked()),
        state.messages(),
        state.singleMessages(),
        Codec.each(state.held(), CoincidenceV2::of),
        Codec.each(state.zeroLag(), CoincidenceV2::of),
        new LiveTimeV2(live.live(), live.foregroundCells(), live.dataCells()),
        BackgroundV2.of(state.background()),
        GlitchesV1.of(state.glitches()),
        state.found(),
        Codec.each(state.candidates(), KeptV2::of));
  }

  RankerState restored() throws IOException {
    return restored(candidate -> candidate, List.of());
  }

  /** With what a later form adds. {@code label} is given each kept candidate in turn. */
  RankerState restored(UnaryOperator<Candidate> label, List<Candidate> announced)
      throws IOException {
    return new RankerState(
        StatisticV1.restored(statistic),
        second,
        ranked.restored(),
        messages,
        singleMessages,
        Codec.each(held, CoincidenceV2::restored),
        Codec.each(zeroLag, CoincidenceV2::restored),
        new RankerState.LiveCells(liveTime.live, liveTime.foregroundCells, liveTime.dataCells),
        background.restored(),
        glitches.restored(),
        found,
        Codec.each(candidates, kept -> kept.restored(label)),
        announced);
  }
}
