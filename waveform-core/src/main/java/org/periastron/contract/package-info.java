/** What callers may rely on: the mark of a supported type, and the checks on what they pass. */
package org.periastron.contract;
