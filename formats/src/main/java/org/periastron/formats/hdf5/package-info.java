/** What the readers of HDF5 files share. */
package org.periastron.formats.hdf5;
