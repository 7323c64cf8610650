/**
 * A whole observing run: cutting a search into chunks for a batch system, and merging their
 * results.
 */
package org.periastron.cli.run;
