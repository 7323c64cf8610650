/**
 * The search as Flink operators. {@code EccentricSearch} adds it to a job; the operators only move
 * data and state in and out of the core.
 */
package org.periastron.flink;
