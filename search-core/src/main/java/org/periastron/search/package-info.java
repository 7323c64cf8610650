/** The settings of a search. The packages below know nothing of Flink, Kafka or files. */
package org.periastron.search;
