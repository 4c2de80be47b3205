/** Fits a model to the implied vols of European options. Start with {@link dev.meanpath.calibration.Calibration}. */
@org.jspecify.annotations.NullMarked
package dev.meanpath.calibration;
