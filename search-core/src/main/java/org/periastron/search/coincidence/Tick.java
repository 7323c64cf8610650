package org.periastron.search.coincidence;

/**
 * How far coincidence may go.
 *
 * @param second every detector that is waited for has been heard from up to this GPS second
 * @param ended whether the data of the last of them has just ended
 */
public record Tick(long second, boolean ended) {}
