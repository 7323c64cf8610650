/**
 * The settings of a search. The packages below know nothing of Flink, Kafka or files.
 *
 * <p>Strain flows through conditioning, intake, filter, coincidence (done by storedpeaks, and
 * scored by statistic), candidate (with rates from significance) and followup. The filter's
 * templates come from plan and template, and pipeline joins one slice's filter to its coincidence.
 * docs/methods.md and docs/ranking.md list the sources that they cite.
 */
package org.periastron.search;
