package org.periastron.flink.serialization;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.periastron.search.Cut;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.pipeline.SavedPeaks;
import org.periastron.search.plan.PeakRule;
import org.periastron.search.plan.SearchRules;
import org.periastron.search.statistic.ScoredPeak;

/** A slice's recent peaks. Version 1 is of the first release, whose rules it does not state. */
@SuppressWarnings("ArrayRecordComponent")
final class PeaksCodec extends Codec<SavedPeaks> {
  private static final long serialVersionUID = 1;

  /** The arrays are of the past peaks. The fresh ones were saved without their scores. */
  record PeaksV1(
      TimeV1 compared,
      List<TriggerV1> fresh,
      int[] templates,
      byte[] detectors,
      long[] times,
      float[] scores) {
    SavedPeaks restored() {
      return new SavedPeaks(
          new SearchRules(Cut.NONE, PeakRule.FIRST_RELEASE, Statistic.GAUSSIAN),
          new CoincidenceFinder.State(
              compared.restored(),
              each(fresh, trigger -> new CoincidenceFinder.Fresh(trigger.restored(), null)),
              new SinglesV1(templates, detectors, times, scores, new byte[0]).restored()));
    }
  }

  /** Peaks by column. {@code terms} is empty under the Gaussian statistic. */
  record SinglesV1(int[] templates, byte[] detectors, long[] times, float[] scores, byte[] terms) {
    static SinglesV1 of(Iterable<ScoredPeak> all) {
      List<ScoredPeak> peaks = new ArrayList<>();
      all.forEach(peaks::add);
      int size = peaks.size();
      int withTerms = size > 0 && peaks.get(0).signal() != null ? size : 0;
      ByteBuffer terms = ByteBuffer.allocate(withTerms * TermsV1.PEAK_BYTES);
      SinglesV1 columns =
          new SinglesV1(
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

    /** They stay in this form, which is the smaller, until they are read. */
    Iterable<ScoredPeak> restored() {
      return () -> {
        ByteBuffer bytes = ByteBuffer.wrap(terms);
        return IntStream.range(0, templates.length)
            .mapToObj(i -> TermsV1.peak(templates[i], detectors[i], times[i], scores[i], bytes))
            .iterator();
      };
    }
  }

  /** {@code freshScored} has a peak for each of the fresh triggers, or none at all. */
  record SliceV3(
      TimeV1 compared,
      List<TriggerV1> fresh,
      SinglesV1 freshScored,
      SinglesV1 past,
      boolean acrossStrides,
      String statistic) {
    static SliceV3 of(SavedPeaks state) {
      CoincidenceFinder.State peaks = state.peaks();
      return new SliceV3(
          TimeV1.of(peaks.compared()),
          each(peaks.fresh(), peak -> TriggerV1.of(peak.trigger())),
          SinglesV1.of(
              peaks.fresh().stream()
                  .map(CoincidenceFinder.Fresh::scored)
                  .filter(Objects::nonNull)
                  .toList()),
          SinglesV1.of(peaks.past()),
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

  PeaksCodec() {
    super("peaks", SavedPeaks.class, 3);
  }

  @Override
  public byte[] serialize(SavedPeaks value) throws IOException {
    return write(SliceV3.of(value));
  }

  @Override
  public SavedPeaks deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> read(bytes, PeaksV1.class).restored();

      case 3 -> read(bytes, SliceV3.class).restored(Cut.NONE);
      default -> throw unknown(version);
    };
  }
}
