package org.periastron.search.intake;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;

/**
 * Turns one detector's segments, as they arrive, into the unbroken run of validated seconds that is
 * searched. The run breaks only to go back, by over a minute, to one of its {@link Holes}.
 */
public final class Intake {
  private final Reorderer reorderer;
  private final double gateThreshold;
  private final Listener listener;
  private StrainValidator validator;
  private @Nullable Sequencer sequencer;

  /** Receives the validated strain, and word of the strain that is left out. */
  public interface Listener {
    /** The next whole second, run of empty seconds, or end. */
    void next(StrainSegment segment);

    /** Comes before the first segment from an earlier time. */
    void rewind(Rewind rewind);

    /** A segment that was left out for its time. */
    void dropped(String why);

    /** A second that was made a gap for its samples. */
    void refused(String why);
  }

  /**
   * The validator's state.
   *
   * @param levels the noise power of the recent seconds
   * @param gatedUntil the sample at which the last gate ends
   * @param tail the end of the last second, as it arrived
   * @param raisedSeconds how many seconds in a row have had raised noise
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Validation(List<Double> levels, long gatedUntil, float[] tail, int raisedSeconds) {
    public static final Validation NONE = new Validation(List.of(), 0, new float[0], 0);
  }

  /**
   * Resumes from the state in the last four arguments, which are null, empty or {@code NONE} for a
   * new detector. The holes are changed in place.
   */
  public Intake(
      SearchSettings settings,
      Listener listener,
      @Nullable StrainSegment unfinished,
      Iterable<StrainSegment> held,
      Holes holes,
      Validation validation) {
    this.listener = listener;
    gateThreshold = settings.gateThreshold();
    sequencer = unfinished == null ? null : Sequencer.resuming(unfinished);
    validator = new StrainValidator(gateThreshold, validation, listener::refused);
    reorderer =
        new Reorderer(
            unfinished == null ? -1 : unfinished.stop(),
            held,
            holes,
            this::sequence,
            listener::dropped,
            this::rewind);
  }

  public void accept(StrainSegment segment) {
    reorderer.accept(segment);
  }

  /** Passes on every held segment, and ends the detector's data where it stops. */
  public void finish(String detector) {
    reorderer.finish(detector);
  }

  /** The part of the next second that has arrived; null until a segment has been let through. */
  public @Nullable StrainSegment unfinished() {
    return sequencer == null ? null : sequencer.unfinished();
  }

  /** The segments that wait behind a hole. */
  public List<StrainSegment> held() {
    return reorderer.held();
  }

  public Validation validation() {
    return validator.state();
  }

  private void rewind(Rewind rewind) {
    sequencer = null;
    validator = new StrainValidator(gateThreshold, Validation.NONE, listener::refused);
    listener.rewind(rewind);
  }

  private void sequence(StrainSegment segment) {
    sequencer = sequencer == null ? Sequencer.startingWith(segment) : sequencer;
    if (!sequencer.accept(segment, second -> listener.next(validator.validate(second)))) {
      listener.dropped(segment + " is repeated or late");
    }
  }
}
