/**
 * From coincidences to candidates with false-alarm rates. {@code Ranker} steps through time, {@code
 * TimeSlideBackground} counts the slid events, {@code LiveTime} the time that they were found in,
 * and {@code FalseAlarmRates} holds each zero-lag event against them.
 */
package org.periastron.search.significance;
