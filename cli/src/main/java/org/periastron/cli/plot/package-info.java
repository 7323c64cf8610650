/** Pictures, as PNG files. */
package org.periastron.cli.plot;
