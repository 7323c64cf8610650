package org.periastron.flink.serialization;

import java.nio.charset.StandardCharsets;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.StrainMessages;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/** A codec that stores a value as its Kafka message, which carries a schema version of its own. */
public abstract class MessageCodec<T> implements Codec<T> {
  private static final long serialVersionUID = 1;

  private MessageCodec() {}

  @Override
  public final int getVersion() {
    return 1;
  }

  /** For segments of strain. */
  public static final class OfStrain extends MessageCodec<StrainSegment> {
    private static final long serialVersionUID = 1;

    @Override
    public Class<StrainSegment> type() {
      return StrainSegment.class;
    }

    @Override
    public byte[] serialize(StrainSegment segment) {
      return StrainMessages.encode(segment);
    }

    @Override
    public StrainSegment deserialize(int version, byte[] bytes) {
      return StrainMessages.decodeAnySize(bytes);
    }
  }

  /** For triggers. */
  public static final class OfTrigger extends MessageCodec<Trigger> {
    private static final long serialVersionUID = 1;

    @Override
    public Class<Trigger> type() {
      return Trigger.class;
    }

    @Override
    public byte[] serialize(Trigger trigger) {
      return ResultMessages.encode(trigger).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public Trigger deserialize(int version, byte[] bytes) {
      return ResultMessages.trigger(new String(bytes, StandardCharsets.UTF_8));
    }
  }

  /** For candidates. */
  public static final class OfCandidate extends MessageCodec<Candidate> {
    private static final long serialVersionUID = 1;

    @Override
    public Class<Candidate> type() {
      return Candidate.class;
    }

    @Override
    public byte[] serialize(Candidate candidate) {
      return CandidateMessages.encode(candidate).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public Candidate deserialize(int version, byte[] bytes) {
      return CandidateMessages.candidate(new String(bytes, StandardCharsets.UTF_8));
    }
  }

  /** For the background. */
  public static final class OfBackground extends MessageCodec<BackgroundCurve> {
    private static final long serialVersionUID = 1;

    @Override
    public Class<BackgroundCurve> type() {
      return BackgroundCurve.class;
    }

    @Override
    public byte[] serialize(BackgroundCurve curve) {
      return CandidateMessages.encode(curve).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public BackgroundCurve deserialize(int version, byte[] bytes) {
      return CandidateMessages.background(new String(bytes, StandardCharsets.UTF_8));
    }
  }

  /** For progress. */
  public static final class OfProgress extends MessageCodec<Progress> {
    private static final long serialVersionUID = 1;

    @Override
    public Class<Progress> type() {
      return Progress.class;
    }

    @Override
    public byte[] serialize(Progress progress) {
      return ResultMessages.encode(progress).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public Progress deserialize(int version, byte[] bytes) {
      return ResultMessages.progress(new String(bytes, StandardCharsets.UTF_8));
    }
  }
}
