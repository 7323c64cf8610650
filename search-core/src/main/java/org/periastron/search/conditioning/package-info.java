/**
 * Data conditioning: from raw strain to whitened strain, a second at a time. {@code Conditioner}
 * runs the steps in this order.
 *
 * <ol>
 *   <li>{@code DropoutFinder} marks missing data, {@code Resampler} resamples and {@code HighPass}
 *       filters. {@code LevelGuard} refuses noise that is too quiet to be true.
 *   <li>{@code WelchPsdEstimator} estimates the PSD without the {@code LoudPeriodograms}, and
 *       {@code PsdSmoother} smooths it. {@code Band} finds the part that is the detector's own
 *       noise, and {@code NoiseChanges} finds steps and new lines.
 *   <li>{@code Gater} gates glitches by {@code Inpainting}, and spares what passes the {@code
 *       ChirpTest}.
 *   <li>{@code Whitener} applies the {@code WhiteningFilter}, which {@code Levinson} designs.
 *   <li>{@code VarianceTracker} corrects for the PSD's drift.
 * </ol>
 */
package org.periastron.search.conditioning;
