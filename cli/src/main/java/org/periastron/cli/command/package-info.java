/** One class for each command: its flags, its checks, and what it prints. */
package org.periastron.cli.command;
