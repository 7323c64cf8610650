/** Candidates, and their false-alarm rates against the background that time slides measure. */
package org.periastron.search.significance;
