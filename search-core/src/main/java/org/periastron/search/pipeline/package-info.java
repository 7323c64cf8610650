/** One slice's filters and coincidence finders put together, and the state that a slice saves. */
package org.periastron.search.pipeline;
