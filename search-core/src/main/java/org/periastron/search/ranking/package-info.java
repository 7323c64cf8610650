/** Ranking statistics: how a coincidence is scored, at zero lag and in the time slides alike. */
package org.periastron.search.ranking;
