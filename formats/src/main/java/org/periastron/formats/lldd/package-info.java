/** Live frames, in the chunks of the observatories' low-latency data distribution (LLDD). */
package org.periastron.formats.lldd;
