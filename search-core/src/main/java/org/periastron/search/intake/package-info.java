/**
 * Makes whitened strain from any producer safe to search: in order, in whole seconds, and really
 * white.
 */
package org.periastron.search.intake;
