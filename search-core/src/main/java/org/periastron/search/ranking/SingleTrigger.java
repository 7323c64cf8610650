package org.periastron.search.ranking;

/**
 * All that a time slide needs of a single-detector trigger.
 *
 * @param detector its index in the {@code DetectorNetwork}
 * @param time in GPS nanoseconds
 * @param statistic from {@link RankingStatistic#single}
 */
public record SingleTrigger(int template, int detector, long time, float statistic) {}
