/**
 * Makes whitened strain from any producer safe to search. For each detector, an {@code Intake} puts
 * segments in order ({@code Reorderer}), makes whole seconds of them ({@code Sequencer}), and
 * checks that they are white and free of loud glitches ({@code StrainValidator}). {@code
 * StrayDetectors} bounds the state for unknown detector names.
 */
package org.periastron.search.intake;
