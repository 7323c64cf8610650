/**
 * What the filter finds: each {@code Peak} and {@code Trigger}, the {@code Clusterer} over the bank
 * and over time, and a candidate's {@code FollowUp} and {@code BestFit}.
 */
package org.periastron.search.trigger;
