/** The work behind the commands: replaying strain, searching it, and simulating it. */
package org.periastron.cli.run;
