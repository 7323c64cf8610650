package org.periastron.flink.serialization;

import java.util.List;
import org.periastron.formats.lldd.FrameFeed;
import org.periastron.search.candidate.RankerState;
import org.periastron.search.candidate.Rankers;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.WatermarkTracker;
import org.periastron.search.conditioning.ConditionerState;
import org.periastron.search.identity.SearchIdentity;
import org.periastron.search.intake.Intake;
import org.periastron.search.pipeline.SavedPeaks;
import org.periastron.search.pipeline.ShardBundle;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/** Every codec. */
public final class Codecs {
  public static final Codec<StrainSegment> STRAIN = new StrainCodec();
  public static final Codec<Trigger> TRIGGER = new TriggerCodec();
  public static final Codec<Progress> PROGRESS = new ProgressCodec();
  public static final Codec<Candidate> CANDIDATE = new CandidateCodec();
  public static final Codec<BackgroundCurve> BACKGROUND = new BackgroundCodec();
  public static final Codec<Found> FOUND = new FoundCodec();
  public static final Codec<FrameFeed.State> FRAMES = new FramesCodec();
  public static final Codec<ConditionerState> CONDITIONER = new ConditionerCodec();
  public static final Codec<Intake.Validation> VALIDATION = new ValidationCodec();
  public static final Codec<SearchIdentity> IDENTITY = new IdentityCodec();
  public static final Codec<WatermarkTracker.State> WATERMARK = new WatermarkCodec();
  public static final Codec<SavedPeaks> PEAKS = new PeaksCodec();
  public static final Codec<ShardBundle> SHARDS = new ShardCodec();
  public static final Codec<RankerState> RANKING = new RankingCodec();
  public static final Codec<Rankers.EarlyState> EARLY_WARNING = new EarlyWarningCodec();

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
          EARLY_WARNING);

  private Codecs() {}
}
