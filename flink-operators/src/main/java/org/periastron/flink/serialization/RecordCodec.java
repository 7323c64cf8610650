package org.periastron.flink.serialization;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import java.io.IOException;
import org.periastron.formats.lldd.FrameFeed;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.NetworkClock;
import org.periastron.search.intake.Intake;
import org.periastron.search.pipeline.SearchIdentity;
import org.periastron.search.pipeline.SliceCoincidences;
import org.periastron.search.significance.Ranker;

/**
 * A codec that stores a record of the core in Smile, a binary form of JSON. The names of the
 * record's components are therefore part of the savepoint format.
 */
public abstract class RecordCodec<T extends Record> implements Codec<T> {
  private static final long serialVersionUID = 1;
  private static final int VERSION = 1;

  private static final ObjectMapper SMILE =
      SmileMapper.builder().visibility(PropertyAccessor.IS_GETTER, Visibility.NONE).build();

  private final Class<T> type;

  private RecordCodec(Class<T> type) {
    this.type = type;
  }

  @Override
  public final Class<T> type() {
    return type;
  }

  @Override
  public final int getVersion() {
    return VERSION;
  }

  @Override
  public final byte[] serialize(T value) throws IOException {
    return SMILE.writeValueAsBytes(value);
  }

  @Override
  public final T deserialize(int version, byte[] bytes) throws IOException {
    if (version != VERSION) {
      throw new IOException(
          "the saved state has version " + version + ", which needs a later release of Periastron");
    }
    return SMILE.readValue(bytes, type);
  }

  /** For what is remembered of a detector's samples. */
  public static final class OfVetting extends RecordCodec<Intake.Vetting> {
    private static final long serialVersionUID = 1;

    public OfVetting() {
      super(Intake.Vetting.class);
    }
  }

  /** For the bank and settings that the state belongs to. */
  public static final class OfIdentity extends RecordCodec<SearchIdentity> {
    private static final long serialVersionUID = 1;

    public OfIdentity() {
      super(SearchIdentity.class);
    }
  }

  /** For the state of the network's clock. */
  public static final class OfClock extends RecordCodec<NetworkClock.State> {
    private static final long serialVersionUID = 1;

    public OfClock() {
      super(NetworkClock.State.class);
    }
  }

  /** For the peaks that a slice remembers. */
  public static final class OfPeaks extends RecordCodec<CoincidenceFinder.State> {
    private static final long serialVersionUID = 1;

    public OfPeaks() {
      super(CoincidenceFinder.State.class);
    }
  }

  /** For what a slice hands on for ranking. */
  public static final class OfCoincidences extends RecordCodec<SliceCoincidences> {
    private static final long serialVersionUID = 1;

    public OfCoincidences() {
      super(SliceCoincidences.class);
    }
  }

  /** For the background and the candidates that are kept. */
  public static final class OfRanking extends RecordCodec<Ranker.State> {
    private static final long serialVersionUID = 1;

    public OfRanking() {
      super(Ranker.State.class);
    }
  }

  /** For a detector's unfinished frame file and its conditioner. */
  public static final class OfFrames extends RecordCodec<FrameFeed.State> {
    private static final long serialVersionUID = 1;

    public OfFrames() {
      super(FrameFeed.State.class);
    }
  }
}
