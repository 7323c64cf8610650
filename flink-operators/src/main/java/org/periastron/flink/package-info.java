/**
 * The search as Flink operators, which only move data and state in and out of the core. {@code
 * EccentricSearch} adds them to a job, and returns their {@code SearchStreams}.
 *
 * <p>Strain passes {@code SequenceStrain} and {@code AdvanceWatermark}, and is broadcast to every
 * {@code FilterSlice}. The slices' peaks go to {@code ClusterPeaks}, and their coincidences to
 * {@code RankCandidates} and then {@code FollowUpCandidates}.
 */
package org.periastron.flink;
