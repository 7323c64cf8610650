package org.periastron.search.intake;

import java.util.List;
import java.util.function.Consumer;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;

/** Tells those outside a job what its {@link Intake} makes of one detector's strain. */
public final class IntakePreview {
  private final Intake intake;

  /**
   * Starts as a new job does.
   *
   * @param searched is given each second as it is searched
   * @param refused is told why a second is made a gap, before it is given that gap
   */
  public IntakePreview(
      SearchSettings settings, Consumer<StrainSegment> searched, Consumer<String> refused) {
    Intake.Listener listener =
        new Intake.Listener() {
          @Override
          public void next(StrainSegment segment) {
            searched.accept(segment);
          }

          @Override
          public void rewind(Rewind rewind) {}

          @Override
          public void dropped(String why) {}

          @Override
          public void refused(String why) {
            refused.accept(why);
          }
        };
    intake =
        new Intake(
            settings, listener, null, List.of(), new Holes(List.of()), Intake.Validation.NONE);
  }

  public void accept(StrainSegment segment) {
    intake.accept(segment);
  }
}
