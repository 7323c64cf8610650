/** GWF frame files (LIGO-T970130), versions 6 and 8, read as a stream in either byte order. */
package org.periastron.formats.frame;
