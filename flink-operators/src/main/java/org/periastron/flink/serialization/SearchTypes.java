package org.periastron.flink.serialization;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/** Flink's types for the search's values. A source of your own should declare {@link #STRAIN}. */
public final class SearchTypes {
  public static final TypeInformation<StrainSegment> STRAIN =
      new MessageCodec.OfStrain().typeInformation();
  public static final TypeInformation<Trigger> TRIGGER =
      new MessageCodec.OfTrigger().typeInformation();
  public static final TypeInformation<Progress> PROGRESS =
      new MessageCodec.OfProgress().typeInformation();

  public static final TypeInformation<Candidate> CANDIDATE =
      new MessageCodec.OfCandidate().typeInformation();
  public static final TypeInformation<BackgroundCurve> BACKGROUND =
      new MessageCodec.OfBackground().typeInformation();

  private SearchTypes() {}
}
