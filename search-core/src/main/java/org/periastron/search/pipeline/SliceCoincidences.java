package org.periastron.search.pipeline;

import java.util.List;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.Tick;

/**
 * What one slice of the bank hands on for ranking after one segment. Every slice hands one on for
 * every segment, even with nothing in it, so that the ranking knows when it has heard from all.
 */
public record SliceCoincidences(int slice, int slices, Tick tick, List<Coincidence> coincidences) {}
