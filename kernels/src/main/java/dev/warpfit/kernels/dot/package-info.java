/** Dot products modulo a number below 2^52. Start from {@link DotProduct}. */
@NullMarked
package dev.warpfit.kernels.dot;

import org.jspecify.annotations.NullMarked;
