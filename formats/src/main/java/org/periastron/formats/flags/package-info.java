/** The flags that the job and the commands share, as picocli mixins. Each overrides a setting. */
package org.periastron.formats.flags;
