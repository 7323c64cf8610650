/**
 * The settings of a search. Strain flows through the packages below in this order: conditioning,
 * intake, filter (with templates from template), coincidence (scored by ranking), and significance.
 * They know nothing of Flink, Kafka or files. docs/methods.md lists the sources that they cite.
 */
package org.periastron.search;
