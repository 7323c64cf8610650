package org.periastron.search.coincidence;

import java.util.List;
import org.periastron.search.Cut;
import org.periastron.search.statistic.Outlier;

/**
 * What one slice found in one step, with the whole templates or with one cut. Its size does not
 * grow with the number of templates, and the slices' results combine to the same whole however the
 * bank is divided.
 *
 * @param coincidences the best of each slide in each 1/64 s; zero lag and each detector's singles
 *     count as slides
 * @param sums the templates' summed likelihood ratios at zero lag
 */
public record Found(
    Cut cut, List<Coincidence> coincidences, List<ZeroLagSum> sums, List<Outlier> outliers) {}
