/** What the user sees while a command runs, and where everything else is logged. */
package org.periastron.cli.terminal;
