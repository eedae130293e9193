/** Modular multiplication and division by continued fractions, in batches. */
@NullMarked
package dev.warpfit.kernels.ostrowski;

import org.jspecify.annotations.NullMarked;
