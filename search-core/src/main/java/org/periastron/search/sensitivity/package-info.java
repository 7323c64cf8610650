/** How far a search sees, from the injections that it finds. */
package org.periastron.search.sensitivity;
