/** What the readers of HDF5 files share, and a writer of long tables. */
package org.periastron.formats.hdf5;
