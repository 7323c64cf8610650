/** Which search saved state belongs to. */
package org.periastron.search.identity;
