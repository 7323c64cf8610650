/** The filter against PyCBC Live, and the whole job against the filter, all in one run. */
package org.periastron.benchmarks.speed;
