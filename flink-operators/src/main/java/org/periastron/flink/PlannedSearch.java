package org.periastron.flink;

import org.periastron.formats.bank.PlanFile;

/** Builds a search whose bank has been planned already. It is not a supported interface. */
public final class PlannedSearch {
  private PlannedSearch() {}

  /**
   * The plan must have been made with the builder's settings. The builder's own bank is not used.
   */
  public static EccentricSearch build(EccentricSearch.Builder builder, PlanFile plan) {
    return builder.build(plan);
  }

  /** How far back in the strain any of a search's templates reaches. */
  public static int longestSeconds(EccentricSearch search) {
    return search.plan.bank().seconds();
  }
}
