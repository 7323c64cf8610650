/** The YAML configuration, and the flags that override it. */
package org.periastron.formats.config;
