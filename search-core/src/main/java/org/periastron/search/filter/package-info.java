/**
 * The matched filter: {@code SparseFilter} for speed, and {@code ReferenceFilter} to hold it to.
 */
package org.periastron.search.filter;
