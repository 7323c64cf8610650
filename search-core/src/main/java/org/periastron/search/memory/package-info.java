/** Whether the templates and the state of a search will fit the Java heap. */
package org.periastron.search.memory;
