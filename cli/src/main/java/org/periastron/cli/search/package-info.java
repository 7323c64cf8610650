/** A whole search on one machine: a replay, the job, and its result files. */
package org.periastron.cli.search;
