package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.periastron.search.Cut;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.pipeline.SavedPeaks;
import org.periastron.search.plan.PeakRule;
import org.periastron.search.plan.SearchRules;
import org.periastron.search.statistic.ScoredPeak;

/**
 * The saved form of some templates' recent peaks.
 *
 * @param freshScored a scored peak for each fresh trigger, or no peaks if the scores are unknown
 * @param acrossStrides whether the rule is {@link PeakRule#USUAL}
 */
@SuppressWarnings("ArrayRecordComponent")
record PeaksV3(
    TimeV1 compared,
    List<TriggerV1> fresh,
    ColumnsV1 freshScored,
    ColumnsV1 past,
    boolean acrossStrides,
    String statistic) {
  /** Peaks by column. {@code terms} is empty under the Gaussian statistic. */
  record ColumnsV1(int[] templates, byte[] detectors, long[] times, float[] scores, byte[] terms) {
    static ColumnsV1 of(Iterable<ScoredPeak> all) {
      List<ScoredPeak> peaks = new ArrayList<>();
      all.forEach(peaks::add);
      int size = peaks.size();
      int withTerms = size > 0 && peaks.get(0).signal() != null ? size : 0;
      ByteBuffer terms = ByteBuffer.allocate(withTerms * TermsV1.PEAK_BYTES);
      ColumnsV1 columns =
          new ColumnsV1(
              new int[size], new byte[size], new long[size], new float[size], terms.array());
      for (int i = 0; i < size; i++) {
        ScoredPeak peak = peaks.get(i);
        columns.templates[i] = peak.template();
        columns.detectors[i] = (byte) peak.detector();
        columns.times[i] = peak.time();
        columns.scores[i] = peak.statistic();
        TermsV1.put(peak, terms);
      }
      return columns;
    }

    /** The peaks stay in columns, which take less memory, until they are iterated over. */
    Iterable<ScoredPeak> restored() {
      return () -> {
        ByteBuffer bytes = ByteBuffer.wrap(terms);
        return IntStream.range(0, templates.length)
            .mapToObj(i -> TermsV1.peak(templates[i], detectors[i], times[i], scores[i], bytes))
            .iterator();
      };
    }
  }

  /** The first release's form. The arrays hold the past peaks; the fresh peaks have no scores. */
  record PeaksV1(
      TimeV1 compared,
      List<TriggerV1> fresh,
      int[] templates,
      byte[] detectors,
      long[] times,
      float[] scores) {
    SavedPeaks restored() throws IOException {
      ColumnsV1 past = new ColumnsV1(templates, detectors, times, scores, new byte[0]);
      return new PeaksV3(compared, fresh, ColumnsV1.of(List.of()), past, false, "gaussian")
          .restored(Cut.NONE);
    }
  }

  static PeaksV3 of(SavedPeaks state) {
    CoincidenceFinder.State peaks = state.peaks();
    return new PeaksV3(
        TimeV1.of(peaks.compared()),
        each(peaks.fresh(), peak -> TriggerV1.of(peak.trigger())),
        ColumnsV1.of(
            peaks.fresh().stream()
                .map(CoincidenceFinder.Fresh::scored)
                .filter(Objects::nonNull)
                .toList()),
        ColumnsV1.of(peaks.past()),
        state.rules().peakRule() == PeakRule.USUAL,
        StatisticV1.of(state.rules().statistic()));
  }

  SavedPeaks restored(Cut cut) throws IOException {
    PeakRule rule = acrossStrides ? PeakRule.USUAL : PeakRule.FIRST_RELEASE;
    Iterator<ScoredPeak> scored = freshScored.restored().iterator();
    return new SavedPeaks(
        new SearchRules(cut, rule, StatisticV1.restored(statistic)),
        new CoincidenceFinder.State(
            compared.restored(),
            each(
                fresh,
                trigger ->
                    new CoincidenceFinder.Fresh(
                        trigger.restored(), scored.hasNext() ? scored.next() : null)),
            past.restored()));
  }
}
