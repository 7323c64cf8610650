/** Says what a file holds, by reading it as a search would. */
package org.periastron.cli.inspect;
