/** From raw strain to whitened strain, a second at a time. Start at {@code Conditioner}. */
package org.periastron.search.conditioning;
