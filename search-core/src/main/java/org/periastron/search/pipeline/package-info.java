/** The steps of the search put together, for Flink's operators to wrap or for one thread to run. */
package org.periastron.search.pipeline;
