package org.periastron.flink.serialization;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.periastron.formats.lldd.FrameFeed;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.StrainMessages;
import org.periastron.search.Cut;
import org.periastron.search.candidate.RankerState;
import org.periastron.search.candidate.Rankers;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.WatermarkTracker;
import org.periastron.search.conditioning.ConditionerState;
import org.periastron.search.followup.Measuring;
import org.periastron.search.identity.SearchIdentity;
import org.periastron.search.intake.Intake;
import org.periastron.search.pipeline.SavedPeaks;
import org.periastron.search.pipeline.ShardBundle;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/** Every codec, with the saved form of each version. A version that is missing was not released. */
public final class Codecs {
  // Version 1 of these five is the value's Kafka message.
  public static final Codec<StrainSegment> STRAIN =
      new Codec<>("strain", StrainSegment.class, 3, SegmentV3::of)
          .reading(1, StrainMessages::decodeAnySize)
          .reading(3, SegmentV3.class, SegmentV3::restored);
  public static final Codec<Trigger> TRIGGER =
      new Codec<>("trigger", Trigger.class, 2, TriggerV1::of)
          .reading(1, json(ResultMessages::trigger))
          .reading(2, TriggerV1.class, TriggerV1::restored);
  public static final Codec<Progress> PROGRESS =
      new Codec<>("progress", Progress.class, 2, ProgressV2::of)
          .reading(1, json(ResultMessages::progress))
          .reading(2, ProgressV2.class, ProgressV2::restored);
  public static final Codec<Candidate> CANDIDATE =
      new Codec<>("candidate", Candidate.class, 4, CandidateV3::of)
          .reading(1, json(CandidateMessages::candidate))
          .reading(4, CandidateV3.class, CandidateV3::restored);
  public static final Codec<BackgroundCurve> BACKGROUND =
      new Codec<>("background", BackgroundCurve.class, 4, CurveV4::of)
          .reading(1, json(CandidateMessages::background))
          .reading(4, CurveV4.class, CurveV4::restored);

  public static final Codec<Found> FOUND =
      new Codec<>("found", Found.class, 1, FoundV1::of)
          .reading(1, FoundV1.class, FoundV1::restored);
  public static final Codec<FrameFeed.State> FRAMES =
      new Codec<>("frames", FrameFeed.State.class, 3, FeedV3::of)
          .reading(1, FeedV3.FeedV1.class, FeedV3.FeedV1::restored)
          .reading(2, FeedV3.FeedV2.class, FeedV3.FeedV2::restored)
          .reading(3, FeedV3.class, FeedV3::restored);
  public static final Codec<ConditionerState> CONDITIONER =
      new Codec<>("conditioner", ConditionerState.class, 3, ConditionerV3::of)
          .reading(2, ConditionerV2.class, saved -> ConditionerV3.upgraded(saved).restored())
          .reading(3, ConditionerV3.class, ConditionerV3::restored);
  public static final Codec<Intake.Validation> VALIDATION =
      new Codec<>("validation", Intake.Validation.class, 2, ValidationV2::of)
          .reading(1, ValidationV2.ValidationV1.class, ValidationV2.ValidationV1::restored)
          .reading(2, ValidationV2.class, ValidationV2::restored);
  public static final Codec<SearchIdentity> IDENTITY =
      new Codec<>("identity", SearchIdentity.class, 3, IdentityV3::of)
          .reading(1, IdentityV3.PartsV1.class, IdentityV3.PartsV1::restored)
          .reading(3, IdentityV3.class, IdentityV3::restored);
  public static final Codec<WatermarkTracker.State> WATERMARK =
      new Codec<>("watermark", WatermarkTracker.State.class, 1, TrackerV1::of)
          .reading(1, TrackerV1.class, TrackerV1::restored);
  public static final Codec<SavedPeaks> PEAKS =
      new Codec<>("peaks", SavedPeaks.class, 3, PeaksV3::of)
          .reading(1, PeaksV3.PeaksV1.class, PeaksV3.PeaksV1::restored)
          .reading(3, PeaksV3.class, peaks -> peaks.restored(Cut.NONE));
  public static final Codec<ShardBundle> SHARDS =
      new Codec<>("shard", ShardBundle.class, 3, BundleV3::of)
          .reading(2, BundleV3.ShardV2.class, shard -> new BundleV3(List.of(shard)).restored())
          .reading(3, BundleV3.class, BundleV3::restored);
  public static final Codec<RankerState> RANKING =
      new Codec<>("ranking", RankerState.class, 4, RankerV4::of)
          .reading(1, RankerV1.class, RankerV1::restored)
          .reading(3, RankerV4.RankerV3.class, ranker -> ranker.upgraded().restored())
          .reading(4, RankerV4.class, RankerV4::restored);
  public static final Codec<Rankers.EarlyState> EARLY_WARNING =
      new Codec<>("early-warning", Rankers.EarlyState.class, 2, EarlyV2::of)
          .reading(1, EarlyV2.EarlyV1.class, EarlyV2.EarlyV1::restored)
          .reading(2, EarlyV2.class, EarlyV2::restored);

  public static final Codec<Measuring> MEASURING =
      new Codec<>("measuring", Measuring.class, 1, MeasuringV1::of)
          .reading(1, MeasuringV1.class, MeasuringV1::restored);

  static final List<Codec<?>> ALL =
      List.of(
          STRAIN,
          TRIGGER,
          PROGRESS,
          CANDIDATE,
          BACKGROUND,
          FOUND,
          FRAMES,
          CONDITIONER,
          VALIDATION,
          IDENTITY,
          WATERMARK,
          PEAKS,
          SHARDS,
          RANKING,
          EARLY_WARNING,
          MEASURING);

  private Codecs() {}

  static Optional<Codec<?>> byId(String id) {
    return ALL.stream().filter(codec -> codec.id().equals(id)).findFirst();
  }

  private static <T> Codec.Reader<byte[], T> json(Function<String, T> message) {
    return bytes -> message.apply(new String(bytes, StandardCharsets.UTF_8));
  }
}
