/** Fits the time model's constants to timings, and scores the fit on programs that it left out. */
@NullMarked
package dev.warpfit.profiler.calibrate;

import org.jspecify.annotations.NullMarked;
