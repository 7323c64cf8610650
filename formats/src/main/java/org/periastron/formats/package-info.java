/**
 * Files and Kafka messages, to and from the core types. Anything wrong with a file is a {@code
 * BadInputException}.
 */
package org.periastron.formats;
