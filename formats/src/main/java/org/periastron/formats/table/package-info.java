/** Banks, injections, noise curves and waveforms as tables of numbers. */
package org.periastron.formats.table;
