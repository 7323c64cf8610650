/** Draws a plot as SVG, for the report, or as a PNG made from that SVG. */
package org.periastron.cli.figure;
