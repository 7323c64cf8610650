/**
 * Measures one event: its posterior, the Bayes factor for an eccentric orbit, and the reasons not
 * to believe them. {@link Measurer} samples the circular hypothesis and then the eccentric
 * hypothesis, under the same priors on all else.
 */
package org.periastron.search.measurement;
