/** Tells what kind of file one is, by its content and never by its name. */
package org.periastron.formats.content;
