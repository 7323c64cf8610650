/** Writes strain files: Gaussian noise or recorded strain, with injections. */
package org.periastron.cli.simulation;
