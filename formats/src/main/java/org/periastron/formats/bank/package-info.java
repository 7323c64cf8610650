/** Banks of templates in any of their formats. */
package org.periastron.formats.bank;
