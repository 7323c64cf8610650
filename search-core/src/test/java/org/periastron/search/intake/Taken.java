package org.periastron.search.intake;

import java.util.ArrayList;
import java.util.List;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;

/**
 * What an intake makes of some segments. It is rebuilt from its state after each, as it is in
 * Flink.
 */
public final class Taken implements Intake.Listener {
  public final List<StrainSegment> seconds = new ArrayList<>();
  final List<String> dropped = new ArrayList<>();
  final List<String> refused = new ArrayList<>();
  public final List<Rewind> rewinds = new ArrayList<>();

  public Taken(List<StrainSegment> segments) {
    Holes holes = new Holes(List.of());
    Intake intake =
        new Intake(SearchSettings.defaults(), this, null, List.of(), holes, Intake.Validation.NONE);
    for (StrainSegment segment : segments) {
      intake.accept(segment);
      holes = new Holes(holes.state());
      intake =
          new Intake(
              SearchSettings.defaults(),
              this,
              intake.unfinished(),
              intake.held(),
              holes,
              intake.validation());
    }
  }

  @Override
  public void next(StrainSegment segment) {
    seconds.add(segment);
  }

  @Override
  public void rewind(Rewind rewind) {
    rewinds.add(rewind);
  }

  @Override
  public void dropped(String why) {
    dropped.add(why);
  }

  @Override
  public void refused(String why) {
    refused.add(why);
  }
}
