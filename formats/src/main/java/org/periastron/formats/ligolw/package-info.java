/** LIGO_LW, the XML of tables and arrays in which the field keeps banks and candidates. */
package org.periastron.formats.ligolw;
