package org.periastron.search.strain;

/**
 * Says that a detector's clock had jumped ahead and has come back, so that its next segment starts
 * at an earlier GPS second. Only the {@code Intake} decides this. Every later step closes or drops
 * what it has under way, and keeps what it has learned.
 */
public record Rewind(String detector, long second) {}
