/** The sensitive volume of two finished searches, as tables and plots. */
package org.periastron.cli.volume;
