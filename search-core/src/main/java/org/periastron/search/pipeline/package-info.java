/**
 * One subtask's share of the search. A {@code SliceSearch} has a {@code PlanSearch}, a filter with
 * its coincidence finder, for the whole templates and for each cut. It saves {@code ShardBundle}s
 * of equal cost, in which each {@code SavedShard} has its templates' {@code SavedPeaks}.
 */
package org.periastron.search.pipeline;
