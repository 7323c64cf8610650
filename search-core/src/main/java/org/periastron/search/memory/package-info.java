/**
 * Whether a search will fit the Java heap. {@code HeapBudget} estimates one slice's templates,
 * peaks and strain, and {@code HeapLedger} adds up the slices that share a heap.
 */
package org.periastron.search.memory;
