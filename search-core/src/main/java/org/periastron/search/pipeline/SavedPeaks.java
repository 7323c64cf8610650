package org.periastron.search.pipeline;

import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.plan.SearchRules;

/** The recent peaks of some templates, and the rules that they were found under. */
public record SavedPeaks(SearchRules rules, CoincidenceFinder.State peaks) {}
