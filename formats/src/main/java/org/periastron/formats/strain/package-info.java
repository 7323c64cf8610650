/** Files of raw strain. */
package org.periastron.formats.strain;
