/** Batches of multi-word products. Start from {@link Multiplier} or {@link LongProducts}. */
@NullMarked
package dev.warpfit.kernels.multiply;

import org.jspecify.annotations.NullMarked;
