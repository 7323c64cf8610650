/** Made-up strain: coloured Gaussian noise, and signals as each detector would see them. */
package org.periastron.search.simulation;
