package org.periastron.formats.message;

import org.periastron.contract.Require;

/**
 * The kinds of message, each with the {@code schema_version} that this release writes. Every
 * version from 1 up to that is read. A field that is only added needs no new version, since readers
 * pass over those that they do not know; its reader gives the value for messages that lack it.
 */
enum MessageKind {
  STRAIN(2),
  TRIGGER(1),
  PROGRESS(1),
  CANDIDATE(1),
  BACKGROUND(1),
  REJECTION(1),
  RUN(1),
  NOISE_MODEL(1),
  RESUME(1),
  LOAD(1),
  MEASUREMENT(1);

  private final int version;

  MessageKind(int version) {
    this.version = version;
  }

  int version() {
    return version;
  }

  /** Returns a message's version if this release can read it. */
  int requireKnown(int stated) {
    Require.that(
        stated >= 1 && stated <= version,
        "schema_version",
        stated,
        version == 1 ? "1" : "from 1 to " + version);
    return stated;
  }
}
