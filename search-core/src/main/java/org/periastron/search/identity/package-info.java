/** {@code SearchIdentity} says which search a savepoint or a noise model belongs to. */
package org.periastron.search.identity;
