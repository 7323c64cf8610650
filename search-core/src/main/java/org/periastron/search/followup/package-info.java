/**
 * The second look at a significant candidate, after it has been ranked. {@code FollowUps} takes
 * each {@code RankedStep}, and filters the {@code RecentStrain} again for the candidate's SNR
 * series. The {@code MeasurementQueue} measures it meanwhile. Nothing here changes a rank.
 */
package org.periastron.search.followup;
