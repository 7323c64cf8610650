/** The report of a search: one page of HTML and SVG, with no script and nothing to fetch. */
package org.periastron.cli.report;
