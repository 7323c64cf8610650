package org.periastron.flink.serialization;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.periastron.contract.Supported;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/** Flink's types for the search's values. A source of your own should declare {@link #STRAIN}. */
@Supported
public final class SearchTypes {
  public static final TypeInformation<StrainSegment> STRAIN = Codecs.STRAIN;
  public static final TypeInformation<Trigger> TRIGGER = Codecs.TRIGGER;
  public static final TypeInformation<Progress> PROGRESS = Codecs.PROGRESS;

  public static final TypeInformation<Candidate> CANDIDATE = Codecs.CANDIDATE;
  public static final TypeInformation<BackgroundCurve> BACKGROUND = Codecs.BACKGROUND;

  private SearchTypes() {}
}
