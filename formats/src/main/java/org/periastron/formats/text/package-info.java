/**
 * Text files as people and spreadsheets save them: any usual encoding, line ending and separator.
 */
package org.periastron.formats.text;
