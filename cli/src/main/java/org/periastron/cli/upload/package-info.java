/**
 * Delivers significant events, each once.
 *
 * <p>An {@code Uploader} follows the topics for one {@code Destination}: {@code GraceDb} or a
 * {@code Webhook}. It writes to its {@code Ledger} only what has been done, so after a kill it does
 * the last step again. Every step of a destination is therefore safe to repeat.
 */
package org.periastron.cli.upload;
