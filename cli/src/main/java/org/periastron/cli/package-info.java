/**
 * The {@code periastron} program. Its commands and flags are its interface; its classes are not.
 */
package org.periastron.cli;
